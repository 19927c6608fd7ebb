file(GLOB sources CONFIGURE_DEPENDS *.cpp)
nanozinc_layer(api SOURCES ${sources} HIDES codegen interpreter syntax)
set_source_files_properties(program.cpp PROPERTIES
  COMPILE_DEFINITIONS NANOZINC_VERSION="${PROJECT_VERSION}")
