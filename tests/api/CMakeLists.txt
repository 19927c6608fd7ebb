nanozinc_test(api
  SOURCES instance_test.cpp limits_test.cpp messages_test.cpp values_test.cpp
  LIBRARIES nanozinc::nanozinc nanozinc::gecode fmt::fmt Threads::Threads)
