% Each element is less than the one before it. Absent elements are skipped.

include "all_different.mzn";
include "strictly_increasing.mzn";

predicate strictly_decreasing(array[$X] of var bool: xs) =
  fzn_strictly_decreasing_bool(array1d(xs));
predicate strictly_decreasing(array[$X] of var int: xs) = fzn_strictly_decreasing_int(array1d(xs));
predicate strictly_decreasing(array[$X] of var float: xs) =
  fzn_strictly_decreasing_float(array1d(xs));
predicate strictly_decreasing(array[$X] of var set of int: xs) =
  fzn_strictly_decreasing_set(array1d(xs));
predicate strictly_decreasing(array[$X] of var opt bool: xs) =
  fzn_strictly_decreasing_bool_opt(array1d(xs));
predicate strictly_decreasing(array[$X] of var opt int: xs) =
  fzn_strictly_decreasing_int_opt(array1d(xs));
predicate strictly_decreasing(array[$X] of var opt float: xs) =
  fzn_strictly_decreasing_float_opt(array1d(xs));

predicate fzn_strictly_decreasing_bool(array[int] of var bool: xs) =
  fzn_strictly_increasing_bool(reverse(xs));
predicate fzn_strictly_decreasing_int(array[int] of var int: xs) =
  fzn_strictly_increasing_int(reverse(xs));
predicate fzn_strictly_decreasing_float(array[int] of var float: xs) =
  fzn_strictly_increasing_float(reverse(xs));
predicate fzn_strictly_decreasing_set(array[int] of var set of int: xs) =
  fzn_strictly_increasing_set(reverse(xs));
predicate fzn_strictly_decreasing_bool_opt(array[int] of var opt bool: xs) =
  fzn_strictly_increasing_bool_opt(reverse(xs));
predicate fzn_strictly_decreasing_int_opt(array[int] of var opt int: xs) =
  fzn_strictly_increasing_int_opt(reverse(xs));
predicate fzn_strictly_decreasing_float_opt(array[int] of var opt float: xs) =
  fzn_strictly_increasing_float_opt(reverse(xs));
