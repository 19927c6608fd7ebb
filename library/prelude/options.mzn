% Option types: whether a value occurs, and what it is.

test occurs(opt $T: x) :: mzn_builtin("occurs");
function var bool: occurs(var opt $T: x) :: mzn_builtin("occurs");
test absent(opt $T: x) = not occurs(x);
function var bool: absent(var opt $T: x) = not occurs(x);

function $T: deopt(opt $T: x) :: mzn_builtin("deopt");
function var $T: deopt(var opt $T: x) :: mzn_builtin("deopt");
function array[$U] of $T: deopt(array[$U] of opt $T: x) = arrayXd(x, [deopt(e) | e in x]);
function array[$U] of var $T: deopt(array[$U] of var opt $T: x) = arrayXd(x, [deopt(e) | e in x]);

% The value where `present` holds, and absent elsewhere.
function var opt $T: mzn_optional(var bool: present, var $T: value) :: mzn_builtin("make_optional");
