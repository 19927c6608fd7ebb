% Seat guests along a bench so that no two who quarrel are neighbours.
include "all_different.mzn";

enum Guest;
array[int, 1..2] of Guest: quarrels;

array[Guest] of var 1..card(Guest): seat;

constraint all_different(seat);
constraint forall (q in index_set_1of2(quarrels)) (
  abs(seat[quarrels[q, 1]] - seat[quarrels[q, 2]]) > 1
);

predicate side_by_side(Guest: one, Guest: other) = abs(seat[one] - seat[other]) = 1;

solve satisfy;
