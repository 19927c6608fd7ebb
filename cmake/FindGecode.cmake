# Finds Gecode, which has no CMake file of its own in Debian, and makes the target Gecode::Gecode.
# The flatzinc, driver and gist libraries are left out: they would load Qt at every start.
include(FindPackageHandleStandardArgs)

find_path(Gecode_INCLUDE_DIR gecode/kernel.hh)
if(Gecode_INCLUDE_DIR)
  file(STRINGS ${Gecode_INCLUDE_DIR}/gecode/support/config.hpp Gecode_VERSION
       REGEX "define GECODE_VERSION ")
  string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" Gecode_VERSION "${Gecode_VERSION}")
endif()

set(Gecode_LIBRARY_VARIABLES)
set(Gecode_LIBRARIES)
foreach(part search float set int kernel support)
  find_library(Gecode_${part}_LIBRARY gecode${part})
  list(APPEND Gecode_LIBRARY_VARIABLES Gecode_${part}_LIBRARY)
  list(APPEND Gecode_LIBRARIES ${Gecode_${part}_LIBRARY})
endforeach()

find_package_handle_standard_args(Gecode
  REQUIRED_VARS Gecode_INCLUDE_DIR ${Gecode_LIBRARY_VARIABLES}
  VERSION_VAR Gecode_VERSION)

if(Gecode_FOUND AND NOT TARGET Gecode::Gecode)
  find_package(Threads REQUIRED)
  add_library(Gecode::Gecode INTERFACE IMPORTED)
  target_include_directories(Gecode::Gecode INTERFACE ${Gecode_INCLUDE_DIR})
  target_link_libraries(Gecode::Gecode INTERFACE ${Gecode_LIBRARIES} Threads::Threads)
endif()
