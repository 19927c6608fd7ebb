% Only the excepted values may occur more than once. Absent elements are ignored.
include "global_cardinality.mzn";

predicate all_different_except(array[$X] of var int: xs, set of int: except) =
  fzn_alldifferent_except(array1d(xs), except);
predicate all_different_except(array[$X] of var opt int: xs, set of int: except) =
  nz_all_different_except_opt(array1d(xs), except);

predicate all_different_except_0(array[$X] of var int: xs) = fzn_alldifferent_except_0(array1d(xs));
predicate all_different_except_0(array[$X] of var opt int: xs) =
  nz_all_different_except_opt(array1d(xs), {0});

predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
  let {
    array[int] of var bool: excepted = [x in except | x in xs];
    array[int] of var int: values = array1d(xs);
    array[int] of set of int: contested = [dom(x) diff except | x in xs];
  } in
  forall(i, j in index_set(values) where i < j /\ contested[i] intersect contested[j] != {})(
    excepted[i] \/ values[i] != values[j]
  );

predicate fzn_alldifferent_except_0(array[int] of var int: xs) = fzn_alldifferent_except(xs, {0});

predicate nz_all_different_except_opt(array[int] of var opt int: xs, set of int: except) =
  forall(i, j in index_set(xs) where i < j)(
    absent(xs[i]) \/ deopt(xs[i]) in except \/ xs[i] != xs[j]
  );

% Older spellings.
predicate alldifferent_except(array[$X] of var int: xs, set of int: except) =
  fzn_alldifferent_except(array1d(xs), except);
predicate alldifferent_except_0(array[$X] of var int: xs) = fzn_alldifferent_except_0(array1d(xs));
