nanozinc_test(microzinc
  SOURCES float_arithmetic_test.cpp guarded_generators_test.cpp inlining_test.cpp
          repeated_reads_test.cpp
  LIBRARIES nanozinc::nanozinc nanozinc::gecode fmt::fmt)
