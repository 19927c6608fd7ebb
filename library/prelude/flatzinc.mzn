% The FlatZinc builtins, for models and solver libraries that call them by name. Those that the
% operators do not express are in set_variables.mzn and elementary_functions.mzn.

predicate bool_eq(var bool: a, var bool: b) = a = b;
predicate bool_eq_reif(var bool: a, var bool: b, var bool: r) = r <-> a = b;
predicate bool_ne(var bool: a, var bool: b) = a != b;
predicate bool_ne_reif(var bool: a, var bool: b, var bool: r) = r <-> a != b;
predicate bool_le(var bool: a, var bool: b) = a <= b;
predicate bool_le_reif(var bool: a, var bool: b, var bool: r) = r <-> a <= b;
predicate bool_lt(var bool: a, var bool: b) = a < b;
predicate bool_lt_reif(var bool: a, var bool: b, var bool: r) = r <-> a < b;

predicate int_eq(var int: a, var int: b) = a = b;
predicate int_eq_reif(var int: a, var int: b, var bool: r) = r <-> a = b;
predicate int_ne(var int: a, var int: b) = a != b;
predicate int_ne_reif(var int: a, var int: b, var bool: r) = r <-> a != b;
predicate int_le(var int: a, var int: b) = a <= b;
predicate int_le_reif(var int: a, var int: b, var bool: r) = r <-> a <= b;
predicate int_lt(var int: a, var int: b) = a < b;
predicate int_lt_reif(var int: a, var int: b, var bool: r) = r <-> a < b;

predicate float_eq(var float: a, var float: b) = a = b;
predicate float_eq_reif(var float: a, var float: b, var bool: r) = r <-> a = b;
predicate float_ne(var float: a, var float: b) = a != b;
predicate float_ne_reif(var float: a, var float: b, var bool: r) = r <-> a != b;
predicate float_le(var float: a, var float: b) = a <= b;
predicate float_le_reif(var float: a, var float: b, var bool: r) = r <-> a <= b;
predicate float_lt(var float: a, var float: b) = a < b;
predicate float_lt_reif(var float: a, var float: b, var bool: r) = r <-> a < b;

predicate set_eq(var set of int: a, var set of int: b) = a = b;
predicate set_eq_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a = b;
predicate set_ne(var set of int: a, var set of int: b) = a != b;
predicate set_ne_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a != b;
predicate set_le(var set of int: a, var set of int: b) = a <= b;
predicate set_le_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a <= b;
predicate set_lt(var set of int: a, var set of int: b) = a < b;
predicate set_lt_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a < b;

predicate int_lin_eq(array[int] of int: as, array[int] of var int: bs, int: c) =
  sum(k in index_set(as))(as[k] * bs[k]) = c;
predicate int_lin_eq_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  r <-> sum(k in index_set(as))(as[k] * bs[k]) = c;
predicate int_lin_ne(array[int] of int: as, array[int] of var int: bs, int: c) =
  sum(k in index_set(as))(as[k] * bs[k]) != c;
predicate int_lin_ne_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  r <-> sum(k in index_set(as))(as[k] * bs[k]) != c;
predicate int_lin_le(array[int] of int: as, array[int] of var int: bs, int: c) =
  sum(k in index_set(as))(as[k] * bs[k]) <= c;
predicate int_lin_le_reif(array[int] of int: as, array[int] of var int: bs, int: c, var bool: r) =
  r <-> sum(k in index_set(as))(as[k] * bs[k]) <= c;
predicate float_lin_eq(array[int] of float: as, array[int] of var float: bs, float: c) =
  sum(k in index_set(as))(as[k] * bs[k]) = c;
predicate float_lin_eq_reif(
    array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  r <-> sum(k in index_set(as))(as[k] * bs[k]) = c;
predicate float_lin_ne(array[int] of float: as, array[int] of var float: bs, float: c) =
  sum(k in index_set(as))(as[k] * bs[k]) != c;
predicate float_lin_ne_reif(
    array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  r <-> sum(k in index_set(as))(as[k] * bs[k]) != c;
predicate float_lin_le(array[int] of float: as, array[int] of var float: bs, float: c) =
  sum(k in index_set(as))(as[k] * bs[k]) <= c;
predicate float_lin_le_reif(
    array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  r <-> sum(k in index_set(as))(as[k] * bs[k]) <= c;
predicate float_lin_lt(array[int] of float: as, array[int] of var float: bs, float: c) =
  sum(k in index_set(as))(as[k] * bs[k]) < c;
predicate float_lin_lt_reif(
    array[int] of float: as, array[int] of var float: bs, float: c, var bool: r) =
  r <-> sum(k in index_set(as))(as[k] * bs[k]) < c;
predicate bool_lin_eq(array[int] of int: as, array[int] of var bool: bs, var int: c) =
  sum(k in index_set(as))(as[k] * bs[k]) = c;
predicate bool_lin_le(array[int] of int: as, array[int] of var bool: bs, int: c) =
  sum(k in index_set(as))(as[k] * bs[k]) <= c;

predicate int_abs(var int: a, var int: b) = b = abs(a);
predicate int_plus(var int: a, var int: b, var int: c) = c = a + b;
predicate int_times(var int: a, var int: b, var int: c) = c = a * b;
predicate int_div(var int: a, var int: b, var int: c) = c = a div b;
predicate int_min(var int: a, var int: b, var int: c) = c = min(a, b);
predicate int_max(var int: a, var int: b, var int: c) = c = max(a, b);
predicate int_pow(var int: a, var int: b, var int: c) = c = pow(a, b);
predicate int_mod(var int: a, var int: b, var int: c) = c = a mod b;
predicate array_int_minimum(var int: m, array[int] of var int: x) = m = min(x);
predicate array_int_maximum(var int: m, array[int] of var int: x) = m = max(x);

predicate float_abs(var float: a, var float: b) = b = abs(a);
predicate float_plus(var float: a, var float: b, var float: c) = c = a + b;
predicate float_times(var float: a, var float: b, var float: c) = c = a * b;
predicate float_div(var float: a, var float: b, var float: c) = c = a / b;
predicate float_min(var float: a, var float: b, var float: c) = c = min(a, b);
predicate float_max(var float: a, var float: b, var float: c) = c = max(a, b);
predicate float_pow(var float: a, var float: b, var float: c) = c = pow(a, b);
predicate array_float_minimum(var float: m, array[int] of var float: x) = m = min(x);
predicate array_float_maximum(var float: m, array[int] of var float: x) = m = max(x);
predicate int_pow_fixed(var int: a, int: b, var int: c) = c = pow(a, b);
predicate float_sinh(var float: a, var float: b) = b = sinh(a);
predicate float_cosh(var float: a, var float: b) = b = cosh(a);
predicate float_tanh(var float: a, var float: b) = b = tanh(a);
predicate float_asinh(var float: a, var float: b) = b = asinh(a);
predicate float_acosh(var float: a, var float: b) = b = acosh(a);
predicate float_atanh(var float: a, var float: b) = b = atanh(a);
predicate float_floor(var float: a, var int: b) = b = floor(a);
predicate float_ceil(var float: a, var int: b) = b = ceil(a);
predicate float_round(var float: a, var int: b) = b = round(a);
predicate int2float(var int: a, var float: b) = b = a;
predicate bool2int(var bool: a, var int: b) = b = bool2int(a);

predicate bool_not(var bool: a, var bool: b) = a != b;
predicate bool_xor(var bool: a, var bool: b) = a != b;
predicate bool_and(var bool: a, var bool: b, var bool: r) = r <-> (a /\ b);
predicate bool_or(var bool: a, var bool: b, var bool: r) = r <-> (a \/ b);
predicate bool_xor(var bool: a, var bool: b, var bool: r) = r <-> (a xor b);
predicate bool_xor_reif(var bool: a, var bool: b, var bool: r) = r <-> (a xor b);
predicate bool_clause(array[int] of var bool: as, array[int] of var bool: bs) = clause(as, bs);
predicate bool_clause_reif(array[int] of var bool: as, array[int] of var bool: bs, var bool: r) =
  r <-> clause(as, bs);
predicate array_bool_and(array[int] of var bool: as, var bool: r) = r <-> forall(as);
predicate array_bool_or(array[int] of var bool: as, var bool: r) = r <-> exists(as);
predicate array_bool_xor(array[int] of var bool: as) = xorall(as);

predicate set_in(var int: a, var set of int: s) = a in s;
predicate set_in_reif(var int: a, var set of int: s, var bool: r) = r <-> a in s;
predicate set_superset(var set of int: a, var set of int: b) = a superset b;
predicate set_superset_reif(var set of int: a, var set of int: b, var bool: r) = r <-> a superset b;
predicate float_in(var float: a, float: least, float: greatest) = a in least..greatest;
predicate float_in_reif(var float: a, float: least, float: greatest, var bool: r) =
  r <-> a in least..greatest;
predicate float_set_in(var float: a, set of float: s) = a in s;
predicate float_dom(var float: a, array[int] of float: ends) =
  a in array_union([ends[2 * k - 1]..ends[2 * k] | k in 1..length(ends) div 2]);

predicate array_bool_element(var int: i, array[int] of bool: x, var bool: y) = y = array1d(x)[i];
predicate array_var_bool_element(var int: i, array[int] of var bool: x, var bool: y) =
  y = array1d(x)[i];
predicate array_var_bool_element_nonshifted(var int: i, array[int] of var bool: x, var bool: y) =
  y = x[i];
predicate array_var_bool_element2d_nonshifted(
    var int: i, var int: j, array[int, int] of var bool: x, var bool: y) = y = x[i, j];

predicate array_int_element(var int: i, array[int] of int: x, var int: y) = y = array1d(x)[i];
predicate array_var_int_element(var int: i, array[int] of var int: x, var int: y) =
  y = array1d(x)[i];
predicate array_var_int_element_nonshifted(var int: i, array[int] of var int: x, var int: y) =
  y = x[i];
predicate array_var_int_element2d_nonshifted(
    var int: i, var int: j, array[int, int] of var int: x, var int: y) = y = x[i, j];

predicate array_float_element(var int: i, array[int] of float: x, var float: y) = y = array1d(x)[i];
predicate array_var_float_element(var int: i, array[int] of var float: x, var float: y) =
  y = array1d(x)[i];
predicate array_var_float_element_nonshifted(var int: i, array[int] of var float: x, var float: y) =
  y = x[i];
predicate array_var_float_element2d_nonshifted(
    var int: i, var int: j, array[int, int] of var float: x, var float: y) = y = x[i, j];

predicate array_set_element(var int: i, array[int] of set of int: x, var set of int: y) =
  y = array1d(x)[i];
predicate array_var_set_element(var int: i, array[int] of var set of int: x, var set of int: y) =
  y = array1d(x)[i];
predicate array_var_set_element_nonshifted(
    var int: i, array[int] of var set of int: x, var set of int: y) = y = x[i];
predicate array_var_set_element2d_nonshifted(
    var int: i, var int: j, array[int, int] of var set of int: x, var set of int: y) = y = x[i, j];
