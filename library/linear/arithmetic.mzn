% Extrema, products, division and array access on integers.

include "linear/encoding.mzn";

predicate linear_array_int_maximum(var int: m, array[int] of var int: x) =
  let {
    int: floor = max(element in x)(lb(element));
    array[int] of var int: rivals = [element | element in x where ub(element) >= floor];
    array[index_set(rivals)] of var bool: wins;
  } in
  sum(wins) = 1 /\
  forall(i in index_set(rivals))(m >= rivals[i] /\ linear_nonpositive_if(m - rivals[i], wins[i]));

predicate linear_array_int_minimum(var int: m, array[int] of var int: x) =
  linear_array_int_maximum(-m, [-element | element in x]);

predicate linear_int_max(var int: x, var int: y, var int: m) = linear_array_int_maximum(m, [x, y]);
predicate linear_int_min(var int: x, var int: y, var int: m) = linear_array_int_minimum(m, [x, y]);
predicate linear_int_abs(var int: x, var int: size) = linear_array_int_maximum(size, [x, -x]);

% y if the switch is on, and else 0.
function var int: linear_switched(var int: y, var bool: switch) :: promise_total =
  let {
    constraint linear_bounded(y);
    int: low = lb(y);
    int: high = ub(y);
    var int: on = bool2int(switch);
    var min(low, 0)..max(high, 0): product;
    constraint product >= low * on /\ product <= high * on;
    constraint product >= y - high * (1 - on) /\ product <= y - low * (1 - on);
  } in product;

function int: linear_bit_count(int: n) = if n = 0 then 0 else 1 + linear_bit_count(n div 2) endif;

% x * y = z, by the values of x if they are few, and else by its bits.
predicate linear_product(var int: x, var int: y, var int: z) =
  let { int: low = lb(x); int: width = ub(x) - lb(x); set of int: values = dom(x) } in
  if width > 1 /\ linear_is_small(x) /\ card(values) <= 10 then
    z = sum(value in values)(value * linear_switched(y, linear_takes(x, value))) /\
    y = sum(value in values)(linear_switched(y, linear_takes(x, value)))
  else
    let { array[0..linear_bit_count(width) - 1] of var bool: bits } in
    x = low + sum(k in index_set(bits))(pow(2, k) * bool2int(bits[k])) /\
    z = low * y + sum(k in index_set(bits))(pow(2, k) * linear_switched(y, bits[k]))
  endif;

predicate linear_int_times(var int: x, var int: y, var int: z) =
  if is_fixed(x) then z = fix(x) * y
  elseif is_fixed(y) then z = fix(y) * x
  elseif is_same(x, y) /\ linear_is_small(x) then
    let { array[int] of int: values = [value | value in dom(x)] } in
    linear_choice(z, [value * value | value in values], [linear_takes(x, value) | value in values])
  elseif linear_bounded(x) /\ linear_bounded(y) /\ dom_size(x) <= dom_size(y) then
    linear_product(x, y, z)
  else linear_product(y, x, z)
  endif;

% The quotient is rounded towards zero, so the remainder has the sign of x.
predicate linear_division(var int: x, var int: y, var int: quotient, var int: remainder) =
  x = quotient * y + remainder /\
  remainder < abs(y) /\ -remainder < abs(y) /\
  (x >= 0 -> remainder >= 0) /\ (x <= 0 -> remainder <= 0);

function int: linear_magnitude(var int: x) =
  if linear_bounded(x) then max(-lb(x), ub(x)) else 0 endif;

predicate linear_int_div(var int: x, var int: y, var int: quotient) =
  let { int: most = linear_magnitude(y) - 1; var -most..most: remainder } in
  linear_division(x, y, quotient, remainder);

predicate linear_int_mod(var int: x, var int: y, var int: remainder) =
  let { int: most = linear_magnitude(x); var -most..most: quotient } in
  linear_division(x, y, quotient, remainder);

% The positions that the index can still pick, once it is known to pick one.
function set of int: linear_positions(var int: index, int: size) =
  let { constraint index in 1..size } in dom(index) intersect 1..size;

predicate linear_array_int_element(var int: index, array[int] of int: a, var int: result) =
  let { set of int: positions = linear_positions(index, length(a)) } in
  linear_choice(result, [a[i] | i in positions], [linear_takes(index, i) | i in positions]);

predicate linear_array_var_int_element(var int: index, array[int] of var int: x, var int: result) =
  let { set of int: positions = linear_positions(index, length(x)) } in
  forall(i in positions)(
    linear_bounded(x[i]) /\ linear_zero_if(result - x[i], linear_takes(index, i))
  ) /\
  result >= sum(i in positions)(lb(x[i]) * bool2int(linear_takes(index, i))) /\
  result <= sum(i in positions)(ub(x[i]) * bool2int(linear_takes(index, i)));

predicate linear_array_bool_element(var int: index, array[int] of bool: a, var bool: result) =
  bool2int(result) = sum(i in linear_positions(index, length(a)) where a[i])(linear_takes(index, i));

predicate linear_array_var_bool_element(
  var int: index, array[int] of var bool: x, var bool: result
) =
  forall(i in linear_positions(index, length(x)))(
    let { var bool: picked = linear_takes(index, i) } in
    clause([result], [picked, x[i]]) /\ clause([x[i]], [picked, result])
  );
