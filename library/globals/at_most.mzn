% A value occurs n times or fewer.

include "count.mzn";

predicate at_most(int: n, array[$X] of var $$E: xs, $$E: value) =
  fzn_at_most_int(n, array1d(xs), value);
predicate at_most(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
  fzn_at_most_set(n, array1d(xs), value);

predicate fzn_at_most_int(int: n, array[int] of var int: xs, int: value) =
  fzn_count_geq_par(xs, value, n);

predicate fzn_at_most_set(int: n, array[int] of var set of int: xs, set of int: value) =
  nz_occurrences(xs, value) <= n;

% Older spellings.
predicate atmost(int: n, array[$X] of var $$E: xs, $$E: value) =
  fzn_at_most_int(n, array1d(xs), value);
predicate atmost(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
  fzn_at_most_set(n, array1d(xs), value);
predicate at_most_int(int: n, array[$X] of var $$E: xs, $$E: value) =
  fzn_at_most_int(n, array1d(xs), value);
predicate at_most_set(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
  fzn_at_most_set(n, array1d(xs), value);
