nanozinc_layer(store
  SOURCES audit.cpp constraints.cpp dump.cpp hash_index.cpp history.cpp literal_text.cpp
          term_table.cpp variables.cpp
          flatzinc/layout.cpp flatzinc/names.cpp flatzinc/relay.cpp flatzinc/writer.cpp
  USES support trail
  LIBRARIES Threads::Threads)
nanozinc_optimise_fully(store)
