% The fewest late jobs and, among such queues, the lowest cost. Run it with -a.
include "sequencing.mzn";

n = 7;

predicate strategy() = lex_minimize([late_jobs, cost]);

solve :: any_order :: on_restart("strategy") satisfy;
