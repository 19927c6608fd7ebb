% Each element is greater than the one before it. Absent elements are skipped.

include "all_different.mzn";
include "nz_order.mzn";

predicate strictly_increasing(array[$X] of var bool: xs) =
  fzn_strictly_increasing_bool(array1d(xs));
predicate strictly_increasing(array[$X] of var int: xs) = fzn_strictly_increasing_int(array1d(xs));
predicate strictly_increasing(array[$X] of var float: xs) =
  fzn_strictly_increasing_float(array1d(xs));
predicate strictly_increasing(array[$X] of var set of int: xs) =
  fzn_strictly_increasing_set(array1d(xs));
predicate strictly_increasing(array[$X] of var opt bool: xs) =
  fzn_strictly_increasing_bool_opt(array1d(xs));
predicate strictly_increasing(array[$X] of var opt int: xs) =
  fzn_strictly_increasing_int_opt(array1d(xs));
predicate strictly_increasing(array[$X] of var opt float: xs) =
  fzn_strictly_increasing_float_opt(array1d(xs));

predicate fzn_strictly_increasing_bool(array[int] of var bool: xs) = nz_ascending(xs, true);
predicate fzn_strictly_increasing_int(array[int] of var int: xs) = nz_ascending(xs, true);
predicate fzn_strictly_increasing_float(array[int] of var float: xs) = nz_ascending(xs, true);
predicate fzn_strictly_increasing_set(array[int] of var set of int: xs) = nz_ascending(xs, true);
predicate fzn_strictly_increasing_bool_opt(array[int] of var opt bool: xs) =
  nz_ascending_opt(xs, true);
predicate fzn_strictly_increasing_int_opt(array[int] of var opt int: xs) =
  nz_ascending_opt(xs, true);
predicate fzn_strictly_increasing_float_opt(array[int] of var opt float: xs) =
  nz_ascending_opt(xs, true);
