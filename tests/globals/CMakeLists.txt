if(TARGET nanozinc::gecode)
  nanozinc_test(globals
    SOURCES globals_test.cpp counting_cases.cpp graph_cases.cpp ordering_cases.cpp
            packing_cases.cpp
    LIBRARIES nanozinc::nanozinc nanozinc::gecode)
endif()
