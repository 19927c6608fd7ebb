%! solution x = [1, <>];
%! solution x = [<>, 1];
include "globals.mzn";
array[1..2] of var opt 1..3: x;
constraint global_cardinality_closed(x, [1, 2]) = [1, 0] /\ global_cardinality(x, [3]) = [0];
