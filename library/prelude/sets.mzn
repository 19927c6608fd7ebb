% Sets that are parameters.

function set of $$E: '..'($$E: first, $$E: last) :: mzn_builtin("range");
function set of float: '..'(float: first, float: last) :: mzn_builtin("range");
function set of bool: '..'(bool: first, bool: last) =
  array2set([b | b in [false, true] where first <= b /\ b <= last]);

function var bool: 'in'(var $$E: x, var set of $$E: s) :: mzn_builtin("in");
function var bool: 'in'(var float: x, set of float: s) :: mzn_builtin("in");

function bool: 'subset'(set of $T: x, set of $T: y) :: mzn_builtin("subset");
function bool: 'superset'(set of $T: x, set of $T: y) = y subset x;
function set of $T: 'union'(set of $T: x, set of $T: y) :: mzn_builtin("union");
function set of $T: 'intersect'(set of $T: x, set of $T: y) :: mzn_builtin("intersect");
function set of $T: 'diff'(set of $T: x, set of $T: y) :: mzn_builtin("diff");
function set of $T: 'symdiff'(set of $T: x, set of $T: y) = (x diff y) union (y diff x);
function set of $T: array_union(array[$U] of set of $T: x) :: mzn_builtin("array_union");
function set of $T: array_intersect(array[$U] of set of $T: x) :: mzn_builtin("array_intersect");

function int: card(set of $T: s) :: mzn_builtin("card");
function $$E: min(set of $$E: s) :: mzn_builtin("set_min");
function $$E: max(set of $$E: s) :: mzn_builtin("set_max");
function float: min(set of float: s) :: mzn_builtin("set_min");
function float: max(set of float: s) :: mzn_builtin("set_max");

% Absent elements are left out.
function set of $$E: array2set(array[$U] of opt $$E: x) :: mzn_builtin("set_of");
function set of bool: array2set(array[$U] of opt bool: x) :: mzn_builtin("set_of");
function set of float: array2set(array[$U] of opt float: x) :: mzn_builtin("set_of");

% The first and the last member of each range, in turn.
function array[int] of $$E: set_to_ranges(set of $$E: s) :: mzn_builtin("set_to_ranges");
function array[int] of float: set_to_ranges(set of float: s) :: mzn_builtin("set_to_ranges");
function array[int] of bool: set_to_ranges(set of bool: s) =
  [e = 1 | e in set_to_ranges(bool2int(s))];
