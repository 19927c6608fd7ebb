% What is known about a variable at the time of the call. Bounds hold, but need not be tight.

function $T: fix(var $T: x) :: mzn_builtin("fix");
function opt $T: fix(var opt $T: x) :: mzn_builtin("fix");
function array[$U] of $T: fix(array[$U] of var $T: x) :: mzn_builtin("fix");
function array[$U] of opt $T: fix(array[$U] of var opt $T: x) :: mzn_builtin("fix");
test is_fixed(any $T: x) :: mzn_builtin("is_fixed");
test is_fixed(array[$U] of any $T: x) :: mzn_builtin("is_fixed");
test is_same(any $T: x, any $V: y) :: mzn_builtin("is_same");

function $$E: lb(var opt $$E: x) :: mzn_builtin("lb");
function float: lb(var opt float: x) :: mzn_builtin("float_lb");
function set of $$E: lb(var set of $$E: x) :: mzn_builtin("set_lb");
function array[$U] of $$E: lb(array[$U] of var opt $$E: x) :: mzn_builtin("lb");
function array[$U] of float: lb(array[$U] of var opt float: x) :: mzn_builtin("float_lb");
function array[$U] of set of $$E: lb(array[$U] of var set of $$E: x) :: mzn_builtin("set_lb");
function $$E: lb_array(array[$U] of var opt $$E: x) :: mzn_builtin("lb_array");
function float: lb_array(array[$U] of var opt float: x) :: mzn_builtin("float_lb_array");

function $$E: ub(var opt $$E: x) :: mzn_builtin("ub");
function float: ub(var opt float: x) :: mzn_builtin("float_ub");
function set of $$E: ub(var set of $$E: x) :: mzn_builtin("set_ub");
function array[$U] of $$E: ub(array[$U] of var opt $$E: x) :: mzn_builtin("ub");
function array[$U] of float: ub(array[$U] of var opt float: x) :: mzn_builtin("float_ub");
function array[$U] of set of $$E: ub(array[$U] of var set of $$E: x) :: mzn_builtin("set_ub");
function $$E: ub_array(array[$U] of var opt $$E: x) :: mzn_builtin("ub_array");
function float: ub_array(array[$U] of var opt float: x) :: mzn_builtin("float_ub_array");

function set of $$E: lb_array(array[$U] of var set of $$E: x) = array_intersect(lb(x));
function set of $$E: ub_array(array[$U] of var set of $$E: x) = array_union(ub(x));

function set of $$E: dom(var opt $$E: x) :: mzn_builtin("dom");
function int: dom_size(var opt int: x) = card(dom(x));
function set of $$E: dom_array(array[$U] of var opt $$E: x) :: mzn_builtin("dom_array");
function set of $$E: dom_array_occurring(array[$U] of var opt $$E: x) :: mzn_builtin("dom_array");
function set of $$E: dom_bounds_array(array[$U] of var opt $$E: x)
  :: mzn_builtin("dom_bounds_array");

test has_bounds(var opt int: x) :: mzn_builtin("has_bounds");
test has_bounds(var opt float: x) :: mzn_builtin("has_bounds");
test has_ub_set(var set of int: x) :: mzn_builtin("has_bounds");

test has_ann(any $T: x, ann: a) :: mzn_builtin("has_ann");
test annotate(any $T: x, ann: a) :: mzn_builtin("annotate");

% The value in the incumbent solution.
function $T: sol(var $T: x) :: mzn_builtin("sol");
function opt $T: sol(var opt $T: x) :: mzn_builtin("sol");
function array[$U] of $T: sol(array[$U] of var $T: x) :: mzn_builtin("sol");
function array[$U] of opt $T: sol(array[$U] of var opt $T: x) :: mzn_builtin("sol");

% Bounds for the result of an operation, for libraries that define it anew.
function set of int: compute_div_bounds(var int: x, var int: y) =
  let {
    set of int: divisors = {lb(y), -1, 1, ub(y)} intersect (lb(y)..ub(y)) diff {0};
    array[int] of int: corners = [a div b | a in [lb(x), ub(x)], b in divisors];
  } in min(corners)..max(corners);
function set of int: compute_mod_bounds(var int: x, var int: y) =
  let { int: most = max(-lb(y), ub(y)) - 1 } in max(min(lb(x), 0), -most)..min(max(ub(x), 0), most);
function set of float: compute_float_div_bounds(var float: x, var float: y) =
  if not has_bounds(x) \/ not has_bounds(y) \/ 0.0 in lb(y)..ub(y) then -infinity..infinity
  else
    let { array[int] of float: corners = [a / b | a in [lb(x), ub(x)], b in [lb(y), ub(y)]] } in
    min(corners)..max(corners)
  endif;
