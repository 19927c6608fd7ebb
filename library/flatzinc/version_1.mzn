% The builtins that came with FlatZinc 2, for a solver whose library does not declare them.

predicate flatzinc1_array_int_maximum(var int: m, array[int] of var int: x) =
  m = flatzinc1_maximum(x, 1, length(x));

predicate flatzinc1_array_int_minimum(var int: m, array[int] of var int: x) =
  m = flatzinc1_minimum(x, 1, length(x));

predicate flatzinc1_array_float_maximum(var float: m, array[int] of var float: x) =
  forall(element in x)(m >= element) /\ exists(element in x)(m <= element);

predicate flatzinc1_array_float_minimum(var float: m, array[int] of var float: x) =
  forall(element in x)(m <= element) /\ exists(element in x)(m >= element);

predicate flatzinc1_bool_clause_reif(
  array[int] of var bool: positive, array[int] of var bool: negative, var bool: holds
) =
  clause(positive, negative ++ [holds]) /\
  forall(literal in positive)(holds \/ not literal) /\
  forall(literal in negative)(holds \/ literal);

function var int: flatzinc1_maximum(array[int] of var int: x, int: first, int: last) =
  let { int: middle = (first + last) div 2 } in
  if first = last then x[first]
  else max(flatzinc1_maximum(x, first, middle), flatzinc1_maximum(x, middle + 1, last))
  endif;

function var int: flatzinc1_minimum(array[int] of var int: x, int: first, int: last) =
  let { int: middle = (first + last) div 2 } in
  if first = last then x[first]
  else min(flatzinc1_minimum(x, first, middle), flatzinc1_minimum(x, middle + 1, last))
  endif;
