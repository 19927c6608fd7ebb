nanozinc_test(trail SOURCES run_arena_test.cpp trail_test.cpp LIBRARIES nanozinc_trail)
