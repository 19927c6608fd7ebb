% The share of the queue that is freed follows how the restarts end.
include "sequencing.mzn";

n = 15;

predicate strategy() = basic_lns(adaptive_neighbourhood(queue));

solve :: any_order :: on_restart("strategy") :: restart_constant(50) :: restart_on_solution
  :: restart_limit(300) minimize cost;
