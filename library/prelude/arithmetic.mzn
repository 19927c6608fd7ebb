% Arithmetic on integers and floats.

function var int: '+'(var int: x, var int: y) :: mzn_builtin("plus");
function var float: '+'(var float: x, var float: y) :: mzn_builtin("plus");
function var int: '-'(var int: x, var int: y) :: mzn_builtin("minus");
function var float: '-'(var float: x, var float: y) :: mzn_builtin("minus");
function var int: '*'(var int: x, var int: y) :: mzn_builtin("times");
function var float: '*'(var float: x, var float: y) :: mzn_builtin("times");
function var int: '-'(var int: x) :: mzn_builtin("negate");
function var float: '-'(var float: x) :: mzn_builtin("negate");
function var int: '+'(var int: x) = x;
function var float: '+'(var float: x) = x;
function var int: abs(var int: x) :: mzn_builtin("abs");
function var float: abs(var float: x) :: mzn_builtin("abs");

% The quotient is rounded towards zero, so the remainder has the sign of the dividend.
function var int: 'div'(var int: x, var int: y) :: mzn_builtin("div");
function var int: 'mod'(var int: x, var int: y) :: mzn_builtin("mod");
function var float: '/'(var float: x, var float: y) :: mzn_builtin("divide");

function var int: sum(array[$U] of var int: x) :: mzn_builtin("sum");
function var float: sum(array[$U] of var float: x) :: mzn_builtin("sum");

function var int: count(array[$U] of var bool: x) = sum(x);

function int: product(array[$U] of int: x) :: mzn_builtin("int_product");
function float: product(array[$U] of float: x) :: mzn_builtin("float_product");
function var int: product(array[$U] of var int: x) = mzn_product(array1d(x), 1, length(x));
function var float: product(array[$U] of var float: x) = mzn_product(array1d(x), 1, length(x));

% Halving keeps the depth logarithmic.
function var $T: mzn_product(array[int] of var $T: x, int: first, int: last) =
  let { int: middle = (first + last) div 2 } in
  if first > last then 1
  elseif first = last then x[first]
  else mzn_product(x, first, middle) * mzn_product(x, middle + 1, last)
  endif;

function $T: min($T: x, $T: y) :: mzn_builtin("min");
function var $$E: min(var $$E: x, var $$E: y) :: mzn_builtin("min");
function var float: min(var float: x, var float: y) :: mzn_builtin("min");
function $T: min(array[$U] of $T: x) :: mzn_builtin("array_min");
function var $$E: min(array[$U] of var $$E: x) :: mzn_builtin("array_min");
function var float: min(array[$U] of var float: x) :: mzn_builtin("array_min");

function $T: max($T: x, $T: y) :: mzn_builtin("max");
function var $$E: max(var $$E: x, var $$E: y) :: mzn_builtin("max");
function var float: max(var float: x, var float: y) :: mzn_builtin("max");
function $T: max(array[$U] of $T: x) :: mzn_builtin("array_max");
function var $$E: max(array[$U] of var $$E: x) :: mzn_builtin("array_max");
function var float: max(array[$U] of var float: x) :: mzn_builtin("array_max");

% The first index at which the extreme is reached.
function $$E: arg_min(array[$$E] of $T: x) :: mzn_builtin("arg_min");
function $$E: arg_max(array[$$E] of $T: x) :: mzn_builtin("arg_max");

function var $T: lin_exp(array[int] of $T: coefficients, array[int] of var $T: x, $T: constant) =
  constant + sum(i in index_set(x))(coefficients[i] * x[i]);
