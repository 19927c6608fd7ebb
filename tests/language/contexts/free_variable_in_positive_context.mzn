%! solution x = 0;
%! solution x = 2;
%! solution x = 3;
predicate even(var int: v) = let { var 0..2: half } in v = 2 * half;
var 0..3: x;
constraint even(x) \/ x = 3;
