% m is the least element.

predicate minimum(var $$E: m, array[int] of var $$E: xs) = m = min(xs);
predicate minimum(var float: m, array[int] of var float: xs) = m = min(xs);
