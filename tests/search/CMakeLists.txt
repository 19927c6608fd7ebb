nanozinc_test(search SOURCES drivers_test.cpp lns_test.cpp LIBRARIES nanozinc::nanozinc nanozinc::gecode)
