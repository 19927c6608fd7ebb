find_package(Gecode 6.2 REQUIRED)

nanozinc_library(gecode
  SOURCES backend.cpp branching.cpp float_product.cpp float_sum.cpp linear_test.cpp
          post_builtins.cpp post_float_relations.cpp post_globals.cpp post_scheduling.cpp
          post_set_globals.cpp post_sets_and_floats.cpp preconditions.cpp restart_script.cpp
          restart_state.cpp script_builder.cpp script_variables.cpp script_writer.cpp search.cpp
          search_plan.cpp translation.cpp watchdog.cpp
  LIBRARIES Gecode::Gecode)
set_target_properties(nanozinc_gecode PROPERTIES NANOZINC_DEPENDENCIES "${Gecode_LIBRARIES}")
# The check needs type information that Gecode does not export.
nanozinc_skip_check(nanozinc_gecode vptr)
