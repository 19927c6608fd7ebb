% `five` has no reified form, so this works only if the last disjunct reaches the root.
%! solution x = 5;
predicate five(var int: v) = v = 5;
predicate five_reif(var int: v, var bool: b) = abort("reified");
var 0..9: x;
constraint x > 20 \/ five(x);
