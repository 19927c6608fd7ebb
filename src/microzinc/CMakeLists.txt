nanozinc_layer(microzinc
  SOURCES booleans.cpp builtin_calls.cpp comprehensions.cpp declarations.cpp functions.cpp
          inlining.cpp invariants.cpp items.cpp junctions.cpp linear.cpp node_factory.cpp
          plain_declarations.cpp printer.cpp queries.cpp relations.cpp repeated_reads.cpp
          values.cpp
  USES types bytecode)
