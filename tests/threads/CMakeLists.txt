nanozinc_test(threads SOURCES threads_test.cpp LIBRARIES nanozinc::nanozinc nanozinc::gecode)
