find_package(RapidJSON REQUIRED)

add_library(nanozinc_flatzinc STATIC
  child_process.cpp configuration.cpp files.cpp flatzinc_solver.cpp solver_library.cpp
  solver_output.cpp)
add_library(nanozinc::flatzinc ALIAS nanozinc_flatzinc)
nanozinc_set_warnings(nanozinc_flatzinc)
target_link_libraries(nanozinc_flatzinc PUBLIC nanozinc_api PRIVATE fmt::fmt)
