nanozinc_test(language SOURCES language_test.cpp LIBRARIES nanozinc::nanozinc nanozinc::gecode)
target_compile_definitions(language_test PRIVATE CASES_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
