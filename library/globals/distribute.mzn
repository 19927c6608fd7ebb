% counts[i] is how often values[i] occurs in xs. The values are variables, and may repeat.

include "count.mzn";

predicate distribute(array[$X] of var int: counts, array[$X] of var int: values,
                     array[$Y] of var int: xs) =
  assert(index_sets_agree(counts, values),
         "distribute: the counts and the values must have the same index sets",
         fzn_distribute(array1d(counts), array1d(values), array1d(xs)));

function array[$X] of var int: distribute(array[$X] of var int: values, array[$Y] of var int: xs) =
  arrayXd(values, [nz_count(array1d(xs), value) | value in values]);

predicate fzn_distribute(array[int] of var int: counts, array[int] of var int: values,
                         array[int] of var int: xs) =
  forall(i in index_set(values))(fzn_count_eq(xs, values[i], counts[i]));
