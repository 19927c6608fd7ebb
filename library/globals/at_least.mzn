% A value occurs n times or more.

include "count.mzn";

predicate at_least(int: n, array[$X] of var $$E: xs, $$E: value) =
  fzn_at_least_int(n, array1d(xs), value);
predicate at_least(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
  fzn_at_least_set(n, array1d(xs), value);

predicate fzn_at_least_int(int: n, array[int] of var int: xs, int: value) =
  fzn_count_leq_par(xs, value, n);

predicate fzn_at_least_set(int: n, array[int] of var set of int: xs, set of int: value) =
  nz_occurrences(xs, value) >= n;

% Older spellings.
predicate atleast(int: n, array[$X] of var $$E: xs, $$E: value) =
  fzn_at_least_int(n, array1d(xs), value);
predicate atleast(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
  fzn_at_least_set(n, array1d(xs), value);
predicate at_least_int(int: n, array[$X] of var $$E: xs, $$E: value) =
  fzn_at_least_int(n, array1d(xs), value);
predicate at_least_set(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
  fzn_at_least_set(n, array1d(xs), value);
