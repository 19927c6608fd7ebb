% What is known about a variable at the time of the call. Bounds hold, but need not be tight.

function $T: fix(var $T: x) :: mzn_builtin("fix");
function opt $T: fix(var opt $T: x) :: mzn_builtin("fix");
function $T: fix($T: x) :: mzn_builtin("fix");
function opt $T: fix(opt $T: x) :: mzn_builtin("fix");
function array[$U] of $T: fix(array[$U] of var $T: x) :: mzn_builtin("fix");
function array[$U] of opt $T: fix(array[$U] of var opt $T: x) :: mzn_builtin("fix");
function array[$U] of $T: fix(array[$U] of $T: x) :: mzn_builtin("fix");
function array[$U] of opt $T: fix(array[$U] of opt $T: x) :: mzn_builtin("fix");
test is_fixed(any $T: x) :: mzn_builtin("is_fixed");
test is_fixed(array[$U] of any $T: x) :: mzn_builtin("is_fixed");
test is_same(any $T: x, any $V: y) :: mzn_builtin("is_same");

function $$E: lb(var opt $$E: x) :: mzn_builtin("lb");
function float: lb(var opt float: x) :: mzn_builtin("float_lb");
function set of $$E: lb(var set of $$E: x) :: mzn_builtin("lb");
function array[$U] of $$E: lb(array[$U] of var opt $$E: x) :: mzn_builtin("lb");
function array[$U] of float: lb(array[$U] of var opt float: x) :: mzn_builtin("float_lb");
function array[$U] of set of $$E: lb(array[$U] of var set of $$E: x) :: mzn_builtin("lb");
function $$E: lb_array(array[$U] of var opt $$E: x) :: mzn_builtin("lb_array");
function float: lb_array(array[$U] of var opt float: x) :: mzn_builtin("float_lb_array");

function $$E: ub(var opt $$E: x) :: mzn_builtin("ub");
function float: ub(var opt float: x) :: mzn_builtin("float_ub");
function set of $$E: ub(var set of $$E: x) :: mzn_builtin("ub");
function array[$U] of $$E: ub(array[$U] of var opt $$E: x) :: mzn_builtin("ub");
function array[$U] of float: ub(array[$U] of var opt float: x) :: mzn_builtin("float_ub");
function array[$U] of set of $$E: ub(array[$U] of var set of $$E: x) :: mzn_builtin("ub");
function $$E: ub_array(array[$U] of var opt $$E: x) :: mzn_builtin("ub_array");
function float: ub_array(array[$U] of var opt float: x) :: mzn_builtin("float_ub_array");

function set of $$E: lb_array(array[$U] of var set of $$E: x) = array_intersect(lb(x));
function set of $$E: ub_array(array[$U] of var set of $$E: x) = array_union(ub(x));

function set of $$E: dom(var opt $$E: x) :: mzn_builtin("dom");
function int: dom_size(var opt int: x) = card(dom(x));
function set of $$E: dom_array(array[$U] of var opt $$E: x) :: mzn_builtin("dom");
function set of $$E: dom_array_occurring(array[$U] of var opt $$E: x) :: mzn_builtin("dom");
function set of $$E: dom_bounds_array(array[$U] of var opt $$E: x) :: mzn_builtin("dom_bounds");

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
