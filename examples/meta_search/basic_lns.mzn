% Each restart frees about a third of the queue.
include "sequencing.mzn";

n = 15;

predicate strategy() = basic_lns(uniform_neighbourhood(queue, 0.3));

solve :: any_order :: on_restart("strategy") :: restart_constant(50) :: restart_on_solution
  :: restart_limit(300) minimize cost;
