nanozinc_test(trail SOURCES trail_test.cpp LIBRARIES nanozinc_trail)
