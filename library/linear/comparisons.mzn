% Comparisons of integers, reified and half-reified.

include "linear/encoding.mzn";

function var int: linear_excess(array[int] of int: a, array[int] of var int: x, int: bound) =
  sum(i in index_set(x))(a[i] * x[i]) - bound;

predicate linear_nonpositive_iff(var int: excess, var bool: b) =
  linear_nonpositive_if(excess, b) /\ linear_nonpositive_if(1 - excess, not b);

predicate linear_zero_iff(var int: difference, var bool: b) =
  linear_zero_if(difference, b) /\ linear_nonzero_if(difference, not b);

predicate linear_int_le_imp(var int: x, var int: y, var bool: b) = linear_nonpositive_if(x - y, b);
predicate linear_int_le_reif(var int: x, var int: y, var bool: b) =
  linear_nonpositive_iff(x - y, b);

predicate linear_int_lt_imp(var int: x, var int: y, var bool: b) =
  linear_nonpositive_if(x - y + 1, b);
predicate linear_int_lt_reif(var int: x, var int: y, var bool: b) =
  linear_nonpositive_iff(x - y + 1, b);

test linear_tests_value(var int: x, var int: y) = is_fixed(y) /\ linear_is_small(x);

predicate linear_int_eq_imp(var int: x, var int: y, var bool: b) =
  if linear_tests_value(x, y) \/ linear_tests_value(y, x) then linear_int_eq_reif(x, y, b)
  else linear_zero_if(x - y, b)
  endif;

predicate linear_int_eq_reif(var int: x, var int: y, var bool: b) =
  if linear_tests_value(x, y) then b = linear_takes(x, fix(y))
  elseif linear_tests_value(y, x) then b = linear_takes(y, fix(x))
  else linear_zero_iff(x - y, b)
  endif;

predicate linear_int_ne(var int: x, var int: y) =
  if linear_is_small(x) /\ linear_is_small(y) /\ card(dom(x) intersect dom(y)) <= 16 then
    forall(value in dom(x) intersect dom(y))(
      not linear_takes(x, value) \/ not linear_takes(y, value)
    )
  else linear_nonzero_if(x - y, true)
  endif;

predicate linear_int_ne_imp(var int: x, var int: y, var bool: b) =
  if linear_tests_value(x, y) \/ linear_tests_value(y, x) then linear_int_ne_reif(x, y, b)
  else linear_nonzero_if(x - y, b)
  endif;

predicate linear_int_ne_reif(var int: x, var int: y, var bool: b) = linear_int_eq_reif(x, y, not b);

predicate linear_int_lin_ne(array[int] of int: a, array[int] of var int: x, int: c) =
  linear_nonzero_if(linear_excess(a, x, c), true);

predicate linear_int_lin_le_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b) =
  linear_nonpositive_if(linear_excess(a, x, c), b);
predicate linear_int_lin_eq_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b) =
  linear_zero_if(linear_excess(a, x, c), b);
predicate linear_int_lin_ne_imp(array[int] of int: a, array[int] of var int: x, int: c, var bool: b) =
  linear_nonzero_if(linear_excess(a, x, c), b);

predicate linear_int_lin_le_reif(
  array[int] of int: a, array[int] of var int: x, int: c, var bool: b
) = linear_nonpositive_iff(linear_excess(a, x, c), b);

predicate linear_int_lin_eq_reif(
  array[int] of int: a, array[int] of var int: x, int: c, var bool: b
) = linear_zero_iff(linear_excess(a, x, c), b);

predicate linear_int_lin_ne_reif(
  array[int] of int: a, array[int] of var int: x, int: c, var bool: b
) = linear_zero_iff(linear_excess(a, x, c), not b);

predicate linear_set_in_reif(var int: x, set of int: s, var bool: b) =
  if linear_is_small(x) then
    bool2int(b) = sum(value in dom(x) intersect s)(linear_takes(x, value))
  else
    let { array[int] of int: ends = set_to_ranges(s intersect dom(x)) } in
    bool2int(b) = sum(i in 1..length(ends) div 2)(
      bool2int(x >= ends[2 * i - 1]) - bool2int(x > ends[2 * i])
    )
  endif;
