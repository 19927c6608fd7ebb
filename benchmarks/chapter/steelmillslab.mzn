% The chapter's large neighbourhood search for the MiniZinc Challenge model steelmillslab.
include "meta_search.mzn";

array[int] of var int: decisions = assign;
ann: search_order = int_search(ordered, first_fail, indomain_min);

predicate structured_neighbourhood() =
  let { int: slab = uniform(1, nbSlabs) } in
  forall (i in 1..nbOrders where sol(assign[i]) != slab) (assign[i] = sol(assign[i]));
