add_executable(nanozinc_embed_library library/embed_library.cpp)
nanozinc_set_warnings(nanozinc_embed_library)
target_link_libraries(nanozinc_embed_library PRIVATE nanozinc_syntax)
target_include_directories(nanozinc_embed_library PRIVATE ${PROJECT_BINARY_DIR}/layers/types)

set(library ${PROJECT_SOURCE_DIR}/library)
file(GLOB_RECURSE library_files CONFIGURE_DEPENDS RELATIVE ${library} ${library}/*.mzn)
list(TRANSFORM library_files PREPEND ${library}/ OUTPUT_VARIABLE library_paths)
set(index ${CMAKE_CURRENT_BINARY_DIR}/library_index.cpp)
add_custom_command(
  OUTPUT ${index}
  COMMAND nanozinc_embed_library ${index} ${library} ${library_files}
  DEPENDS nanozinc_embed_library ${library_paths} ${library}/globals/aliases.txt
  COMMENT "Embedding the MiniZinc library"
  VERBATIM)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/embed_library.cpp$")
nanozinc_layer(types
  SOURCES ${sources} ${index}
  USES support syntax)
