% The chapter's large neighbourhood search for the MiniZinc Challenge model rcpsp-wet.
include "meta_search.mzn";

array[int] of var int: decisions = s;
ann: search_order = int_search(s, first_fail, indomain_min);

predicate structured_neighbourhood() =
  let { int: width = t_max div 10; int: first = uniform(0, t_max - width) } in
  forall (i in Tasks where sol(s[i]) < first \/ sol(s[i]) > first + width) (s[i] = sol(s[i]));
