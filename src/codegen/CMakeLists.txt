nanozinc_layer(codegen
  SOURCES assembler.cpp compiler.cpp generator.cpp
  USES microzinc)
