option(NANOZINC_WITH_CBC "Build the CBC back end if CBC is installed" ON)
if(NOT NANOZINC_WITH_CBC)
  return()
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
find_package(Cbc)
if(NOT Cbc_FOUND)
  return()
endif()

add_library(nanozinc_cbc STATIC
  branch_and_cut.cpp cbc_solver.cpp linear_program.cpp translation.cpp)
add_library(nanozinc::cbc ALIAS nanozinc_cbc)
nanozinc_set_warnings(nanozinc_cbc)
target_compile_definitions(nanozinc_cbc PUBLIC NANOZINC_HAS_CBC)
target_link_libraries(nanozinc_cbc PUBLIC nanozinc_api PRIVATE Cbc::Cbc fmt::fmt)
