nanozinc_test(flatzinc_solver SOURCES flatzinc_solver_test.cpp LIBRARIES nanozinc::flatzinc)
