find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(libedit REQUIRED IMPORTED_TARGET libedit)

add_subdirectory(plugins)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/plugins/[^/]*$")
add_executable(nanozinc_command ${sources})
target_include_directories(nanozinc_command PRIVATE .)
nanozinc_set_product_options(nanozinc_command)
# The command's own code runs once, and takes longer to page in than to run.
target_compile_options(nanozinc_command PRIVATE $<$<CONFIG:Release>:-Os>)
set_target_properties(nanozinc_command PROPERTIES
  OUTPUT_NAME nanozinc RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  POSITION_INDEPENDENT_CODE ON)
nanozinc_host_plugins(nanozinc_command)
target_link_libraries(nanozinc_command PRIVATE nanozinc::flatzinc CLI11::CLI11 fmt::fmt)
add_dependencies(nanozinc_command nanozinc_plugins)
# RapidJSON adds to a null pointer.
nanozinc_skip_check(nanozinc_command pointer-overflow)

# Only the shell uses the line editor, but every start would have to load its four libraries.
set(static_editor -l:libedit.a -l:libtinfo.a -l:libbsd.a -l:libmd.a)
include(CheckLinkerFlag)
check_linker_flag(CXX "${static_editor}" NANOZINC_HAS_STATIC_EDITOR)
if(NANOZINC_HAS_STATIC_EDITOR AND NOT BUILD_SHARED_LIBS AND NOT NANOZINC_SANITIZE)
  target_link_libraries(nanozinc_command PRIVATE ${static_editor})
else()
  target_link_libraries(nanozinc_command PRIVATE PkgConfig::libedit)
endif()
