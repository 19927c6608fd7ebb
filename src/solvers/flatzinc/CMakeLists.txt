nanozinc_library(flatzinc
  SOURCES child_process.cpp configuration.cpp files.cpp flatzinc_solver.cpp solver_library.cpp
          solver_output.cpp)
# RapidJSON adds to a null pointer.
nanozinc_skip_check(nanozinc_flatzinc pointer-overflow)
