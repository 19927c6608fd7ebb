% Each row, column and diagonal holds the same sum of the numbers from 1 to 9.
include "all_different.mzn";

array[1..3, 1..3] of var 1..9: square;

constraint all_different(square);
constraint forall (i in 1..3) (sum(square[i, ..]) = 15 /\ sum(square[.., i]) = 15);
constraint sum (i in 1..3) (square[i, i]) = 15 /\ sum (i in 1..3) (square[i, 4 - i]) = 15;

output ["\(square[i, ..])\n" | i in 1..3];
