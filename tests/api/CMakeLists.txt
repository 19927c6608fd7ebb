find_package(Threads REQUIRED)
nanozinc_test(api
  SOURCES instance_test.cpp values_test.cpp
  LIBRARIES nanozinc::nanozinc nanozinc::gecode Threads::Threads)
