nanozinc_layer(propagate
  SOURCES builder.cpp clauses.cpp coercions.cpp difference_cycles.cpp element.cpp fixpoint.cpp
          float_linear.cpp functions.cpp int_linear.cpp linear_form.cpp membership.cpp narrowing.cpp
          opaque_calls.cpp posting.cpp
  USES store cse)
nanozinc_optimise_fully(propagate)
# In one batch, the small steps of a rule are inlined wherever they are defined.
set_target_properties(nanozinc_propagate PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
