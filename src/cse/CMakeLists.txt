nanozinc_layer(cse SOURCES call_table.cpp USES store)
