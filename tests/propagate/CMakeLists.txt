nanozinc_test(propagate SOURCES builder_test.cpp random_test.cpp LIBRARIES nanozinc_propagate)
