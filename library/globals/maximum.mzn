% m is the greatest element.

predicate maximum(var $$E: m, array[int] of var $$E: xs) = m = max(xs);
predicate maximum(var float: m, array[int] of var float: xs) = m = max(xs);
