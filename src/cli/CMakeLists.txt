find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

add_executable(nanozinc_command
  heap.cpp item_splitter.cpp line_reader.cpp main.cpp options.cpp printer.cpp session.cpp shell.cpp
  signals.cpp solver_choice.cpp status_line.cpp)
nanozinc_set_warnings(nanozinc_command)
set_target_properties(nanozinc_command PROPERTIES
  OUTPUT_NAME nanozinc RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(nanozinc_command PRIVATE
  nanozinc::nanozinc nanozinc::gecode nanozinc::flatzinc $<TARGET_NAME_IF_EXISTS:nanozinc::cbc>
  CLI11::CLI11 fmt::fmt)

include(start_up.cmake)
# RapidJSON adds to a null pointer.
nanozinc_skip_check(nanozinc_command pointer-overflow)
