% The inner comparison is false, so its negation holds, and `a` must not.
%! solution a = false; x = 1;
array[1..1] of int: t = [1];
var bool: a;
var 1..1: x;
constraint not (let { int: k = t[1] } in a /\ not (x = t[k + 1]));
