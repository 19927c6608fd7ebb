% The predicate, and not the solver, asks for improvement.
include "sequencing.mzn";

n = 15;

predicate strategy() = hill_climbing() /\ basic_lns(uniform_neighbourhood(queue, 0.3));

solve :: any_order :: on_restart("strategy") :: restart_constant(50) :: restart_on_solution
  :: restart_without_objective :: restart_limit(300) minimize cost;
