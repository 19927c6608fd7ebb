# Finds CBC and makes the target Cbc::Cbc. Static libraries are preferred where they can be linked:
# the dozen shared ones cost every start of a program some milliseconds, whether it uses CBC or not.
include(CheckCXXSourceCompiles)
include(CMakePushCheckState)
include(FindPackageHandleStandardArgs)

find_path(Cbc_INCLUDE_DIR CbcModel.hpp PATH_SUFFIXES coin coin-or)

# Sets Cbc_LIBRARIES to the arguments, unless it is set or a program does not link with them.
function(cbc_try_libraries name)
  if(Cbc_LIBRARIES OR NOT Cbc_INCLUDE_DIR)
    return()
  endif()
  cmake_push_check_state(RESET)
  set(CMAKE_REQUIRED_QUIET ON)
  set(CMAKE_REQUIRED_LIBRARIES ${ARGN})
  set(CMAKE_REQUIRED_INCLUDES ${Cbc_INCLUDE_DIR})
  check_cxx_source_compiles("
    #include <CbcModel.hpp>
    int main() { CbcModel().branchAndBound(); }" Cbc_LINKS_${name})
  cmake_pop_check_state()
  if(Cbc_LINKS_${name})
    set(Cbc_LIBRARIES ${ARGN} PARENT_SCOPE)
  endif()
endfunction()

set(cbc_shared Cbc Cgl OsiClp Clp Osi CoinUtils)
list(TRANSFORM cbc_shared REPLACE "(.+)" "-l:lib\\1.a" OUTPUT_VARIABLE cbc_static)
list(APPEND cbc_static -l:libz.a -l:libbz2.a)
if(NOT BUILD_SHARED_LIBS AND NOT CMAKE_POSITION_INDEPENDENT_CODE)
  cbc_try_libraries(STATIC ${cbc_static}
    -l:liblapack.a -l:libblas.a -l:libgfortran.a -l:libquadmath.a)
  cbc_try_libraries(WITH_SHARED_LAPACK ${cbc_static} lapack)
endif()
cbc_try_libraries(SHARED ${cbc_shared})

find_package_handle_standard_args(Cbc REQUIRED_VARS Cbc_INCLUDE_DIR Cbc_LIBRARIES)

if(Cbc_FOUND AND NOT TARGET Cbc::Cbc)
  add_library(Cbc::Cbc INTERFACE IMPORTED GLOBAL)
  target_include_directories(Cbc::Cbc INTERFACE ${Cbc_INCLUDE_DIR})
  target_link_libraries(Cbc::Cbc INTERFACE ${Cbc_LIBRARIES})
endif()
