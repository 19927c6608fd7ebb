nanozinc_test(gecode
  SOURCES interface_test.cpp meta_search_test.cpp random_floats_test.cpp random_test.cpp
          restart_script_test.cpp search_test.cpp
  LIBRARIES nanozinc::nanozinc nanozinc::gecode fmt::fmt)
