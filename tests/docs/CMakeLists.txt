nanozinc_test(snippets SOURCES snippets_test.cpp LIBRARIES nanozinc::nanozinc nanozinc::gecode)

# The tutorial's own CMakeLists.txt is for an installed nanozinc; tests/package builds one like it.
add_executable(tutorial_driver ${PROJECT_SOURCE_DIR}/examples/tutorial/driver.cpp)
nanozinc_set_warnings(tutorial_driver)
target_link_libraries(tutorial_driver PRIVATE nanozinc::nanozinc nanozinc::gecode)

add_test(NAME docs
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/docs_test.py ${PROJECT_SOURCE_DIR}
                 $<TARGET_FILE:nanozinc_command> $<TARGET_FILE:tutorial_driver>)
