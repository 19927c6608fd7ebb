% What arg_max and arg_min share.

predicate nz_is_first_index(array[int] of var $T: xs, var $T: value, var int: i) =
  xs[i] = value /\ forall(j in index_set(xs))(xs[j] = value -> i <= j);
