nanozinc_layer(bytecode
  SOURCES disassembler.cpp module.cpp verifier.cpp
  USES support)
