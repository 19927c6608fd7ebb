add_subdirectory(gecode)
