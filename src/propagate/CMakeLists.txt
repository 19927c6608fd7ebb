nanozinc_layer(propagate
  SOURCES builder.cpp clauses.cpp coercions.cpp element.cpp fixpoint.cpp functions.cpp
          membership.cpp narrowing.cpp opaque_calls.cpp posting.cpp
          linear/difference_cycles.cpp linear/float_linear.cpp linear/int_linear.cpp
          linear/linear_form.cpp linear/normalising.cpp linear/revision.cpp linear/unary.cpp
  USES store cse)
nanozinc_optimise_fully(propagate)
# In one batch, the small steps of a rule are inlined wherever they are defined.
set_target_properties(nanozinc_propagate PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
