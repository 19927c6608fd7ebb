% Equality and order. Sets and arrays are ordered lexicographically.

function var bool: '='(any $T: x, any $T: y) :: mzn_builtin("eq");
function var bool: '!='(any $T: x, any $T: y) :: mzn_builtin("ne");

function bool: '<'($T: x, $T: y) :: mzn_builtin("lt");
function var bool: '<'(var bool: x, var bool: y) :: mzn_builtin("lt");
function var bool: '<'(var $$E: x, var $$E: y) :: mzn_builtin("lt");
function var bool: '<'(var float: x, var float: y) :: mzn_builtin("lt");

function bool: '<='($T: x, $T: y) :: mzn_builtin("le");
function var bool: '<='(var bool: x, var bool: y) :: mzn_builtin("le");
function var bool: '<='(var $$E: x, var $$E: y) :: mzn_builtin("le");
function var bool: '<='(var float: x, var float: y) :: mzn_builtin("le");

function bool: '>'($T: x, $T: y) :: mzn_builtin("gt");
function var bool: '>'(var bool: x, var bool: y) :: mzn_builtin("gt");
function var bool: '>'(var $$E: x, var $$E: y) :: mzn_builtin("gt");
function var bool: '>'(var float: x, var float: y) :: mzn_builtin("gt");

function bool: '>='($T: x, $T: y) :: mzn_builtin("ge");
function var bool: '>='(var bool: x, var bool: y) :: mzn_builtin("ge");
function var bool: '>='(var $$E: x, var $$E: y) :: mzn_builtin("ge");
function var bool: '>='(var float: x, var float: y) :: mzn_builtin("ge");

% Only arrays with the same index sets can be compared. This is x, if it has those of the other.
function array[$U] of any $T: mzn_same_shaped(array[$U] of any $T: x, array[$U] of any $V: other)
  :: mzn_builtin("same_shaped");

function var bool: mzn_equal(array[$U] of any $T: x, array[$U] of any $T: y) :: mzn_builtin("eq");
function var bool: '='(array[$U] of any $T: x, array[$U] of any $T: y) =
  mzn_equal(mzn_same_shaped(x, y), y);
function var bool: '!='(array[$U] of any $T: x, array[$U] of any $T: y) =
  not mzn_equal(mzn_same_shaped(x, y), y);

include "count.mzn";
include "lex_less.mzn";
include "lex_lesseq.mzn";

test lex_less(array[int] of $T: x, array[int] of $T: y) :: mzn_builtin("lt");
test lex_lesseq(array[int] of $T: x, array[int] of $T: y) :: mzn_builtin("le");

function var bool: '<'(array[$U] of any $T: x, array[$U] of any $T: y) =
  lex_less(array1d(mzn_same_shaped(x, y)), array1d(y));
function var bool: '<='(array[$U] of any $T: x, array[$U] of any $T: y) =
  lex_lesseq(array1d(mzn_same_shaped(x, y)), array1d(y));
function var bool: '>'(array[$U] of any $T: x, array[$U] of any $T: y) = y < x;
function var bool: '>='(array[$U] of any $T: x, array[$U] of any $T: y) = y <= x;
