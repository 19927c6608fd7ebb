nanozinc_test(propagate SOURCES random_test.cpp LIBRARIES nanozinc_propagate)
