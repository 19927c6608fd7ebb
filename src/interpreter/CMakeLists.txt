nanozinc_layer(interpreter
  SOURCES runtime.cpp value.cpp
  USES support)
target_include_directories(nanozinc_interpreter PUBLIC ${PROJECT_SOURCE_DIR}/src)
include(builtins/sources.cmake OPTIONAL)
