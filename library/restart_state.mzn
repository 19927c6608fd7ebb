% The annotations that control restarts, and the state that a restart predicate can read.

% Posts the predicate of that name, which takes no arguments, for the first search and each restart.
annotation on_restart(string: predicate_name);
% Restarts at each solution, and does not look for a better one first.
annotation restart_on_solution;
% Leaves it to the restart predicate to bound the objective.
annotation restart_without_objective;
annotation restart_limit(int: restarts);
annotation timeout(int: seconds);
annotation timeout(float: seconds);

% How the previous restart ended: there was none, it gave up, it proved that it has no solution, it
% found a solution, or it found its best one.
enum STATUS = {START, UNKNOWN, UNSAT, SAT, OPT};
function STATUS: status() :: mzn_builtin("status");

% The value that the variable was last fixed to, in any earlier restart.
function $T: last_val(var $T: x) :: mzn_builtin("last_val");
function array[$U] of $T: last_val(array[$U] of var $T: x) :: mzn_builtin("last_val");

% Drawn for each restart, between bounds that follow from the state.
function var int: uniform(var int: least, var int: greatest) :: mzn_builtin("lifted_uniform_int");
function var float: uniform(var float: least, var float: greatest)
  :: mzn_builtin("lifted_uniform_float");

% Where it holds, the search is over.
function var bool: complete() :: mzn_builtin("complete");

test nz_is_maximizing() :: mzn_builtin("is_maximizing");
