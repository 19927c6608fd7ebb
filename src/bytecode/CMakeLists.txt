nanozinc_layer(bytecode
  SOURCES disassembler.cpp verifier.cpp
  USES support)
