% Two neighbourhoods take turns, one of them our own.
include "sequencing.mzn";

n = 15;

predicate free_window(int: width) =
  let { int: first = uniform(1, n - width + 1) } in
  forall (place in Job where place < first \/ place >= first + width) (
    queue[place] = sol(queue[place])
  );

predicate strategy() = round_robin([uniform_neighbourhood(queue, 0.3), free_window(5)]);

solve :: any_order :: on_restart("strategy") :: restart_constant(50) :: restart_on_solution
  :: restart_limit(300) minimize cost;
