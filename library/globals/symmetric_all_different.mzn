% The array is its own inverse: xs[i] = j exactly when xs[j] = i.

include "all_different.mzn";
include "inverse.mzn";

predicate symmetric_all_different(array[int] of var int: xs) = fzn_symmetric_all_different(xs);

predicate fzn_symmetric_all_different(array[int] of var int: xs) =
  forall(i in index_set(xs))(xs[xs[i]] = i) /\ fzn_all_different_int(array1d(xs));
