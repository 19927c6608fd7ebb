%! output [(a: 1, b: true)] (1, 2, 3)
type R = record(int: a) ++ record(bool: b);
array[1..1] of R: r = [(a: 1) ++ (b: true)];
output ["\(r) \((1,) ++ (2, 3))"];
