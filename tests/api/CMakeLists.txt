nanozinc_test(api
  SOURCES contract_test.cpp data_test.cpp generated_models_test.cpp incumbent_test.cpp
          instance_test.cpp limits_test.cpp long_literals_test.cpp messages_test.cpp
          repeated_work_test.cpp shortcuts_test.cpp stopping_test.cpp values_test.cpp
  LIBRARIES nanozinc::nanozinc nanozinc::gecode fmt::fmt Threads::Threads)
