nanozinc_test(support SOURCES support_test.cpp LIBRARIES nanozinc_support)
