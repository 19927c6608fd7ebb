nanozinc_layer(interpreter
  SOURCES assumptions.cpp builtin.cpp interpreter.cpp restart_state.cpp runtime.cpp terms.cpp
          value.cpp
          machine/call_memo.cpp machine/call_stack.cpp machine/constant_values.cpp
          machine/dispatch.cpp machine/footprint.cpp machine/loaded_code.cpp machine/machine.cpp
          machine/profiler.cpp machine/written_sums.cpp
          flatten/assuming.cpp flatten/arithmetic.cpp flatten/comparison.cpp flatten/conversion.cpp
          flatten/declaration.cpp flatten/element.cpp flatten/floats.cpp flatten/linear.cpp
          flatten/logic.cpp flatten/restart.cpp flatten/selection.cpp flatten/solver_calls.cpp
  USES propagate bytecode)
include(builtins/sources.cmake)
nanozinc_optimise_fully(interpreter)
