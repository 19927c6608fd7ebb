% Boolean connectives, as clauses.

include "flatzinc/version_1.mzn";

predicate linear_bool_clause_imp(
  array[int] of var bool: positive, array[int] of var bool: negative, var bool: b
) = clause(positive, negative ++ [b]);

predicate linear_bool_clause_reif(
  array[int] of var bool: positive, array[int] of var bool: negative, var bool: b
) = flatzinc1_bool_clause_reif(positive, negative, b);

predicate linear_array_bool_or_imp(array[int] of var bool: x, var bool: b) = clause(x, [b]);
predicate linear_array_bool_or(array[int] of var bool: x, var bool: b) =
  linear_bool_clause_reif(x, [], b);

predicate linear_array_bool_and_imp(array[int] of var bool: x, var bool: b) =
  forall(element in x)(element \/ not b);
predicate linear_array_bool_and(array[int] of var bool: x, var bool: b) =
  linear_bool_clause_reif([], x, not b);

predicate linear_array_bool_xor(array[int] of var bool: x) =
  let { var 0..length(x) div 2: pairs } in sum(x) = 2 * pairs + 1;

predicate linear_bool_eq_imp(var bool: x, var bool: y, var bool: b) =
  clause([x], [y, b]) /\ clause([y], [x, b]);
predicate linear_bool_eq_reif(var bool: x, var bool: y, var bool: b) =
  linear_bool_eq_imp(x, y, b) /\ clause([x, y, b], []) /\ clause([b], [x, y]);

predicate linear_bool_xor(var bool: x, var bool: y, var bool: b) = linear_bool_eq_reif(x, y, not b);
