%! count 3
predicate even(var int: v) = let { var 0..2: half } in v = 2 * half;
array[1..2] of var 0..1: x;
constraint sum (v in x) (even(v)) >= 1;
