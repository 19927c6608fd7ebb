% Constraints on floats. A solver has no open sets, so "less" means "less by linear_margin()".

include "linear/arithmetic.mzn";
include "linear/encoding.mzn";

function float: linear_margin() = 1.0e-6;

function var float: linear_float_excess(
  array[int] of float: a, array[int] of var float: x, float: bound
) = sum(i in index_set(x))(a[i] * x[i]) - bound;

% switch -> excess <= 0
predicate linear_float_nonpositive_if(var float: excess, var bool: switch) =
  if is_fixed(switch) then (if fix(switch) then excess <= 0.0 else true endif)
  elseif ub(excess) <= 0.0 then true
  else
    assert(ub(excess) < 1.0e300,
           "a variable without bounds has no linear form under a condition; give it a domain",
           excess <= ub(excess) * (1.0 - int2float(bool2int(switch))))
  endif;

predicate linear_float_negative_if(var float: excess, var bool: switch) =
  linear_float_nonpositive_if(excess + linear_margin(), switch);

predicate linear_float_zero_if(var float: difference, var bool: switch) =
  linear_float_nonpositive_if(difference, switch) /\
  linear_float_nonpositive_if(-difference, switch);

predicate linear_float_nonzero_if(var float: difference, var bool: switch) =
  let { var bool: below; var bool: above } in
  bool2int(below) + bool2int(above) = bool2int(switch) /\
  linear_float_negative_if(difference, below) /\ linear_float_negative_if(-difference, above);

predicate linear_float_ne(var float: x, var float: y) = linear_float_nonzero_if(x - y, true);

predicate linear_float_lin_ne(array[int] of float: a, array[int] of var float: x, float: c) =
  linear_float_nonzero_if(linear_float_excess(a, x, c), true);

predicate linear_float_lin_lt(array[int] of float: a, array[int] of var float: x, float: c) =
  linear_float_negative_if(linear_float_excess(a, x, c), true);

predicate linear_float_lin_le_imp(
  array[int] of float: a, array[int] of var float: x, float: c, var bool: b
) = linear_float_nonpositive_if(linear_float_excess(a, x, c), b);

predicate linear_float_lin_lt_imp(
  array[int] of float: a, array[int] of var float: x, float: c, var bool: b
) = linear_float_negative_if(linear_float_excess(a, x, c), b);

predicate linear_float_lin_eq_imp(
  array[int] of float: a, array[int] of var float: x, float: c, var bool: b
) = linear_float_zero_if(linear_float_excess(a, x, c), b);

predicate linear_float_lin_le_reif(
  array[int] of float: a, array[int] of var float: x, float: c, var bool: b
) =
  linear_float_lin_le_imp(a, x, c, b) /\
  linear_float_negative_if(-linear_float_excess(a, x, c), not b);

predicate linear_float_lin_lt_reif(
  array[int] of float: a, array[int] of var float: x, float: c, var bool: b
) = linear_float_lin_le_reif([-factor | factor in a], x, -c, not b);

predicate linear_float_lin_eq_reif(
  array[int] of float: a, array[int] of var float: x, float: c, var bool: b
) =
  linear_float_lin_eq_imp(a, x, c, b) /\
  linear_float_nonzero_if(linear_float_excess(a, x, c), not b);

predicate linear_array_float_maximum(var float: m, array[int] of var float: x) =
  let { array[index_set(x)] of var bool: wins } in
  sum(wins) = 1 /\
  forall(i in index_set(x))(m >= x[i] /\ linear_float_nonpositive_if(m - x[i], wins[i]));

predicate linear_array_float_minimum(var float: m, array[int] of var float: x) =
  linear_array_float_maximum(-m, [-element | element in x]);

predicate linear_float_max(var float: x, var float: y, var float: m) =
  linear_array_float_maximum(m, [x, y]);
predicate linear_float_min(var float: x, var float: y, var float: m) =
  linear_array_float_minimum(m, [x, y]);
predicate linear_float_abs(var float: x, var float: size) =
  linear_array_float_maximum(size, [x, -x]);

predicate linear_float_times(var float: x, var float: y, var float: z) =
  if is_fixed(x) then z = fix(x) * y
  else assert(is_fixed(y), "a product of two float variables has no linear form", z = fix(y) * x)
  endif;

predicate linear_float_div(var float: x, var float: y, var float: z) =
  assert(is_fixed(y), "a division by a float variable has no linear form", z = x / fix(y));

predicate linear_array_float_element(var int: index, array[int] of float: a, var float: result) =
  result = sum(i in linear_positions(index, length(a)))(a[i] * bool2int(linear_takes(index, i)));

predicate linear_array_var_float_element(
  var int: index, array[int] of var float: x, var float: result
) =
  forall(i in linear_positions(index, length(x)))(
    linear_float_zero_if(result - x[i], linear_takes(index, i))
  );
