if(NOT TARGET nanozinc_api)
  return()
endif()

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
find_package(Gecode 6.2 REQUIRED)

add_library(nanozinc_gecode STATIC
  backend.cpp branching.cpp post_builtins.cpp post_float_relations.cpp post_globals.cpp
  post_sets_and_floats.cpp preconditions.cpp restart_state.cpp search.cpp search_plan.cpp translation.cpp)
add_library(nanozinc::gecode ALIAS nanozinc_gecode)
set_target_properties(nanozinc_gecode PROPERTIES EXPORT_NAME gecode)
nanozinc_set_warnings(nanozinc_gecode)
target_link_libraries(nanozinc_gecode PUBLIC nanozinc_api PRIVATE Gecode::Gecode fmt::fmt)
