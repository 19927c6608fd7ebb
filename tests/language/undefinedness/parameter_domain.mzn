%! solution x = 1;
%! solution x = 2;
%! solution x = 4;
predicate small(var 1..2: v) = v > 0;
var 0..4: x;
constraint small(x) \/ x = 4;
