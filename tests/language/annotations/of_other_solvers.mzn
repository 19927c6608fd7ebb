%! count 2
include "gecode.mzn";
include "experimental.mzn";
include "nosets.mzn";
var 1..2: x;
solve :: int_search([x], random_order, indomain_min) :: goal_hierarchy([min_goal(x)]) satisfy;
