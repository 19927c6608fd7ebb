add_executable(random_sequences
  brute_force.cpp generator.cpp main.cpp operations.cpp script.cpp shrinker.cpp trial.cpp)
nanozinc_set_warnings(random_sequences)
target_link_libraries(random_sequences PRIVATE
  nanozinc::nanozinc nanozinc::gecode nanozinc::flatzinc $<TARGET_NAME_IF_EXISTS:nanozinc::cbc> Boost::headers fmt::fmt)

# A quick share for each solver; NANOZINC_RANDOM_COUNT sets another.
function(random_test solvers seed count)
  add_test(NAME random_${solvers}
           COMMAND random_sequences solvers=${solvers} seed=${seed} count=${count})
  set_tests_properties(random_${solvers} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

random_test(gecode 1 600)
random_test(gecode-std 1000001 200)
random_test(gecode-warm 2000001 100)
random_test(gecode-scratch 3000001 100)
random_test(cbc 4000001 100)
random_test(flatzinc 5000001 20)
random_test(flatzinc-std 6000001 20)
random_test(all 7000001 60)
