nanozinc_test(store SOURCES digits_test.cpp hash_index_test.cpp relay_test.cpp store_test.cpp
              LIBRARIES nanozinc_store)
