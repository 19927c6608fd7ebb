nanozinc_test(propagate SOURCES builder_test.cpp large_numbers_test.cpp random_test.cpp LIBRARIES nanozinc_propagate)
