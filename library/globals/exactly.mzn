% A value occurs n times.

include "count.mzn";

predicate exactly(int: n, array[$X] of var $$E: xs, $$E: value) =
  fzn_exactly_int(n, array1d(xs), value);
predicate exactly(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
  fzn_exactly_set(n, array1d(xs), value);

predicate fzn_exactly_int(int: n, array[int] of var int: xs, int: value) =
  fzn_count_eq_par(xs, value, n);

predicate fzn_exactly_set(int: n, array[int] of var set of int: xs, set of int: value) =
  nz_occurrences(xs, value) = n;

% Older spellings.
predicate exactly_int(int: n, array[$X] of var $$E: xs, $$E: value) =
  fzn_exactly_int(n, array1d(xs), value);
predicate exactly_set(int: n, array[$X] of var set of $$E: xs, set of $$E: value) =
  fzn_exactly_set(n, array1d(xs), value);
