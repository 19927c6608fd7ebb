% Every best trade between the number of late jobs and the longest delay. Run it with -a.
include "sequencing.mzn";

n = 7;

predicate strategy() = pareto_optimal(late_jobs, longest_delay);

solve :: any_order :: on_restart("strategy") satisfy;
