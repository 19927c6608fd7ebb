%! error must have the same index sets
array[0..1] of var 1..2: x;
constraint x = [1, 2];
