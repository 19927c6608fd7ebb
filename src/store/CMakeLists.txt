nanozinc_layer(store
  SOURCES hash_index.cpp
  USES support trail)
