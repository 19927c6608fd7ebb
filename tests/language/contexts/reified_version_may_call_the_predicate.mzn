%! solution x = 0;
%! solution x = 2;
predicate one(var int: v) = v = 1;
predicate one_reif(var int: v, var bool: b) = b <-> one(v);
var 0..2: x;
constraint not one(x);
