%! count 6
array[0..1] of var 1..2: x;
array[0..1] of var 1..2: y;
constraint x > y;
