nanozinc_test(types SOURCES library_test.cpp undoable_test.cpp LIBRARIES nanozinc_types)
