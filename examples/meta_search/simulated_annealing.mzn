% Early on, a restart may settle for a worse solution.
include "sequencing.mzn";

n = 15;

predicate strategy() =
  simulated_annealing(40.0, 0.02) /\ basic_lns(uniform_neighbourhood(queue, 0.3));

solve :: any_order :: on_restart("strategy") :: restart_constant(50) :: restart_on_solution
  :: restart_without_objective :: restart_limit(300) minimize cost;
