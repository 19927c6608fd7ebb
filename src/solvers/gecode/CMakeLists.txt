find_package(Gecode 6.2 REQUIRED)

file(GLOB sets_and_floats CONFIGURE_DEPENDS sets/*.cpp floats/*.cpp)
file(GLOB_RECURSE common CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM common ${sets_and_floats} ${CMAKE_CURRENT_SOURCE_DIR}/integers_only.cpp)

include_directories(. ${PROJECT_SOURCE_DIR}/include)
add_library(nanozinc_gecode_common OBJECT ${common})
nanozinc_set_product_options(nanozinc_gecode_common)
set_target_properties(nanozinc_gecode_common PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(nanozinc_gecode_common PRIVATE -fno-semantic-interposition)
target_link_libraries(nanozinc_gecode_common PRIVATE fmt::fmt Gecode::Gecode)
set(common_objects $<TARGET_OBJECTS:nanozinc_gecode_common>)

nanozinc_library(gecode SOURCES ${sets_and_floats} ${common_objects} LIBRARIES Gecode::Gecode
  PACKAGE Gecode DEBIAN "libgecode-dev (>= 6.2)")
nanozinc_plugin(gecode CLASS GecodeSolver TITLE Gecode)
set_target_properties(nanozinc_gecode PROPERTIES NANOZINC_DEPENDENCIES "${Gecode_LIBRARIES}")
# The check needs type information that Gecode does not export.
nanozinc_skip_check(nanozinc_gecode vptr)
nanozinc_skip_check(nanozinc_gecode_common vptr)

if(TARGET nanozinc_gecode_plugin AND NOT BUILD_SHARED_LIBS)
  target_sources(nanozinc_gecode_plugin PRIVATE ${common_objects})

  set(integer_libraries ${Gecode_LIBRARIES})
  list(REMOVE_ITEM integer_libraries ${Gecode_set_LIBRARY} ${Gecode_float_LIBRARY})
  nanozinc_integer_plugin(gecode SOURCES integers_only.cpp ${common_objects}
    LIBRARIES ${integer_libraries} fmt::fmt Threads::Threads)
  target_include_directories(nanozinc_gecode_integer_plugin SYSTEM PRIVATE ${Gecode_INCLUDE_DIR})
endif()
