if(TARGET nanozinc::cbc)
  nanozinc_test(cbc_solver SOURCES cbc_solver_test.cpp large_numbers_test.cpp random_floats_test.cpp
    LIBRARIES nanozinc::cbc nanozinc::gecode)
endif()
