% f[i] = j exactly when g[j] = i, for the indices i of f and j of g. Other values are free.
include "global_cardinality.mzn";

predicate inverse_in_range(array[$$X] of var $$Y: f, array[$$Y] of var $$X: g) =
  fzn_inverse_in_range(f, g);

predicate fzn_inverse_in_range(array[int] of var int: f, array[int] of var int: g) =
  forall(i in index_set(f), j in index_set(g))(f[i] = j <-> g[j] = i);
