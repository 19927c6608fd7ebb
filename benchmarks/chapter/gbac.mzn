% The chapter's large neighbourhood search for the MiniZinc Challenge model gbac.
include "meta_search.mzn";

array[int] of var int: decisions = period_of;
ann: search_order = int_search(period_of, first_fail, indomain_min);

predicate structured_neighbourhood() =
  let { int: period = uniform(periods) } in
  forall (i in courses where sol(period_of[i]) != period) (period_of[i] = sol(period_of[i]));
