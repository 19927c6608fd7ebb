find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

add_executable(nanozinc_command
  item_splitter.cpp line_reader.cpp main.cpp options.cpp printer.cpp session.cpp shell.cpp
  signals.cpp solver_choice.cpp status_line.cpp)
nanozinc_set_warnings(nanozinc_command)
set_target_properties(nanozinc_command PROPERTIES
  OUTPUT_NAME nanozinc RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(nanozinc_command PRIVATE
  nanozinc::nanozinc nanozinc::gecode nanozinc::flatzinc $<TARGET_NAME_IF_EXISTS:nanozinc::cbc>
  CLI11::CLI11 fmt::fmt)

# Most of a small model's time goes to starting the process: to each shared library, and to
# relocating the program. So the line editor is linked in, and the program has a fixed address.
set(static_editor -l:libedit.a -l:libtinfo.a -l:libbsd.a -l:libmd.a)
include(CheckLinkerFlag)
check_linker_flag(CXX "${static_editor}" NANOZINC_HAS_STATIC_EDITOR)
if(NANOZINC_HAS_STATIC_EDITOR AND NOT BUILD_SHARED_LIBS AND NOT NANOZINC_SANITIZE)
  target_link_libraries(nanozinc_command PRIVATE ${static_editor})
  target_link_options(nanozinc_command PRIVATE -no-pie LINKER:--as-needed,--gc-sections)
else()
  target_link_libraries(nanozinc_command PRIVATE PkgConfig::libedit)
endif()
# RapidJSON adds to a null pointer.
nanozinc_skip_check(nanozinc_command pointer-overflow)
