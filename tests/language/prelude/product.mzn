%! count 9
array[1..3] of var 1..6: x;
constraint product(x) = 6 * product([1 | i in 1..0]);
