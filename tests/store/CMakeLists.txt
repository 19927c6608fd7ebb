nanozinc_test(store SOURCES relay_test.cpp store_test.cpp LIBRARIES nanozinc_store)
