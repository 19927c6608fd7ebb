% The neighbourhood that has lately led to solutions is drawn more often.
include "sequencing.mzn";

n = 15;

predicate strategy() =
  adaptive_choice([uniform_neighbourhood(queue, rate) | rate in [0.1, 0.3, 0.8]]);

solve :: any_order :: on_restart("strategy") :: restart_constant(50) :: restart_on_solution
  :: restart_limit(300) minimize cost;
