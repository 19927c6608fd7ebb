% Connectives and quantifiers.

function var bool: 'not'(var bool: x) :: mzn_builtin("not");
function var bool: '/\'(var bool: x, var bool: y) :: mzn_builtin("and");
function var bool: '\/'(var bool: x, var bool: y) :: mzn_builtin("or");
function var bool: '->'(var bool: x, var bool: y) :: mzn_builtin("implies");
function var bool: '<-'(var bool: x, var bool: y) :: mzn_builtin("implied_by");
function var bool: '<->'(var bool: x, var bool: y) :: mzn_builtin("iff");
function var bool: 'xor'(var bool: x, var bool: y) :: mzn_builtin("xor");

function var bool: forall(array[$U] of var bool: x) :: mzn_builtin("forall");
function var bool: exists(array[$U] of var bool: x) :: mzn_builtin("exists");

% An odd number of the elements are true.
function var bool: xorall(array[$U] of var bool: x) :: mzn_builtin("xorall");

% An even number of the elements are true.
function var bool: iffall(array[$U] of var bool: x) = not xorall(x);

% Some element of x is true, or some element of y is false.
function var bool: clause(array[$U] of var bool: x, array[$V] of var bool: y)
  :: mzn_builtin("clause");

function var bool: bool_not(var bool: b) :: mzn_builtin("not");

% These say why a constraint is there. Each holds just when its argument does.
predicate redundant_constraint(var bool: b) :: mzn_builtin("holds");
predicate implied_constraint(var bool: b) :: mzn_builtin("holds");
predicate symmetry_breaking_constraint(var bool: b) :: mzn_builtin("holds");
