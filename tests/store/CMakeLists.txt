nanozinc_test(store SOURCES store_test.cpp LIBRARIES nanozinc_store)
