nanozinc_test(cse SOURCES call_table_test.cpp LIBRARIES nanozinc_cse)
