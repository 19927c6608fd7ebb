% A strategy with a memory: it looks further from the solution while there is nothing better nearby.
include "sequencing.mzn";

n = 15;

predicate widen() =
  let { var 1..10: radius } in
  radius = (if status() = UNSAT then min(10, last_val(radius) + 1) else 1 endif) /\
  (has_solution() -> sum (i in Job) (queue[i] != sol(queue[i])) <= 2 * radius);

solve :: any_order :: on_restart("widen") :: restart_constant(200) :: restart_on_solution
  :: restart_limit(100) minimize cost;
