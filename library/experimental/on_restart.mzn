% The names that MiniZinc 2.8 gave to meta-search.
include "meta_search.mzn";

function int: uniform_on_restart(int: least, int: greatest) :: mzn_builtin("uniform_int");
function float: uniform_on_restart(float: least, float: greatest) :: mzn_builtin("uniform_float");
function $$E: uniform_on_restart(set of $$E: members) :: mzn_builtin("uniform_member");
function var int: uniform_on_restart(var int: least, var int: greatest)
  :: mzn_builtin("lifted_uniform_int");
function var float: uniform_on_restart(var float: least, var float: greatest)
  :: mzn_builtin("lifted_uniform_float");
