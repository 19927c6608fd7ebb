% Equality and order. Sets, arrays, tuples and records are ordered lexicographically.

function bool: '='($T: x, $T: y) :: mzn_builtin("eq");
function bool: '='(opt $T: x, opt $T: y) :: mzn_builtin("eq");
function var bool: '='(any $T: x, any $T: y) :: mzn_builtin("eq");
function bool: '!='($T: x, $T: y) :: mzn_builtin("ne");
function bool: '!='(opt $T: x, opt $T: y) :: mzn_builtin("ne");
function var bool: '!='(any $T: x, any $T: y) :: mzn_builtin("ne");

function bool: '<'($T: x, $T: y) :: mzn_builtin("lt");
function var bool: '<'(var bool: x, var bool: y) :: mzn_builtin("lt");
function var bool: '<'(var int: x, var int: y) :: mzn_builtin("lt");
function var bool: '<'(var float: x, var float: y) :: mzn_builtin("lt");
function var bool: '<'(var $T: x, var $T: y) = mzn_precedes(x, y, false);

function bool: '<='($T: x, $T: y) :: mzn_builtin("le");
function var bool: '<='(var bool: x, var bool: y) :: mzn_builtin("le");
function var bool: '<='(var int: x, var int: y) :: mzn_builtin("le");
function var bool: '<='(var float: x, var float: y) :: mzn_builtin("le");
function var bool: '<='(var $T: x, var $T: y) = mzn_precedes(x, y, true);

function bool: '>'($T: x, $T: y) :: mzn_builtin("gt");
function var bool: '>'(var bool: x, var bool: y) :: mzn_builtin("gt");
function var bool: '>'(var int: x, var int: y) :: mzn_builtin("gt");
function var bool: '>'(var float: x, var float: y) :: mzn_builtin("gt");
function var bool: '>'(var $T: x, var $T: y) = mzn_precedes(y, x, false);

function bool: '>='($T: x, $T: y) :: mzn_builtin("ge");
function var bool: '>='(var bool: x, var bool: y) :: mzn_builtin("ge");
function var bool: '>='(var int: x, var int: y) :: mzn_builtin("ge");
function var bool: '>='(var float: x, var float: y) :: mzn_builtin("ge");
function var bool: '>='(var $T: x, var $T: y) = mzn_precedes(y, x, true);

function var bool: mzn_precedes(any $T: x, any $T: y, bool: or_equal) :: mzn_builtin("precedes");
function var bool: mzn_precedes(array[$U] of any $T: x, array[$U] of any $T: y, bool: or_equal)
  :: mzn_builtin("precedes");

% Only arrays with the same index sets can be compared.
function array[$U] of any $T: mzn_comparable(array[$U] of any $T: x, array[$U] of any $V: other)
  :: mzn_builtin("comparable");
function bool: mzn_equal(array[$U] of opt $T: x, array[$U] of opt $T: y) :: mzn_builtin("eq");
function var bool: mzn_equal(array[$U] of any $T: x, array[$U] of any $T: y) :: mzn_builtin("eq");

function bool: '='(array[$U] of $T: x, array[$U] of $T: y) = mzn_equal(mzn_comparable(x, y), y);
function bool: '='(array[$U] of opt $T: x, array[$U] of opt $T: y) =
  mzn_equal(mzn_comparable(x, y), y);
function var bool: '='(array[$U] of any $T: x, array[$U] of any $T: y) =
  mzn_equal(mzn_comparable(x, y), y);
function bool: '!='(array[$U] of $T: x, array[$U] of $T: y) = not (x = y);
function bool: '!='(array[$U] of opt $T: x, array[$U] of opt $T: y) = not (x = y);
function var bool: '!='(array[$U] of any $T: x, array[$U] of any $T: y) = not (x = y);

function bool: '<'(array[$U] of $T: x, array[$U] of $T: y) =
  fix(mzn_precedes(mzn_comparable(x, y), y, false));
function var bool: '<'(array[$U] of var $T: x, array[$U] of var $T: y) =
  mzn_precedes(mzn_comparable(x, y), y, false);
function bool: '<='(array[$U] of $T: x, array[$U] of $T: y) = not (y < x);
function var bool: '<='(array[$U] of var $T: x, array[$U] of var $T: y) =
  mzn_precedes(mzn_comparable(x, y), y, true);
function bool: '>'(array[$U] of $T: x, array[$U] of $T: y) = y < x;
function var bool: '>'(array[$U] of var $T: x, array[$U] of var $T: y) = y < x;
function bool: '>='(array[$U] of $T: x, array[$U] of $T: y) = y <= x;
function var bool: '>='(array[$U] of var $T: x, array[$U] of var $T: y) = y <= x;

test lex_less(array[int] of $T: x, array[int] of $T: y) = fix(mzn_precedes(x, y, false));
test lex_lesseq(array[int] of $T: x, array[int] of $T: y) = fix(mzn_precedes(x, y, true));
