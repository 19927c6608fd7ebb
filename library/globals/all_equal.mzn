% All elements have one value.

predicate all_equal(array[$X] of var int: xs) = fzn_all_equal_int(array1d(xs));
predicate all_equal(array[$X] of var set of int: xs) = fzn_all_equal_set(array1d(xs));

predicate fzn_all_equal_int(array[int] of var int: xs) =
  forall(i in index_set(xs) where i - 1 in index_set(xs))(xs[i - 1] = xs[i]);

predicate fzn_all_equal_set(array[int] of var set of int: xs) =
  forall(i in index_set(xs) where i - 1 in index_set(xs))(xs[i - 1] = xs[i]);

% Older spellings.
predicate all_equal_int(array[$X] of var int: xs) = fzn_all_equal_int(array1d(xs));
predicate all_equal_set(array[$X] of var set of int: xs) = fzn_all_equal_set(array1d(xs));
