%! error negative or mixed context
predicate even(var int: v) = let { var 0..2: half } in v = 2 * half;
var 0..3: x;
constraint not even(x);
