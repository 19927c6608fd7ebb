include "all_different.mzn";

int: n;
set of int: Stop = 1..n;
array[Stop] of int: x = [37 * s mod 101 | s in Stop];
array[Stop] of int: y = [s * s mod 97 | s in Stop];
array[Stop, Stop] of int: way = [(a, b): abs(x[a] - x[b]) + abs(y[a] - y[b]) | a, b in Stop];

array[Stop] of var Stop: visit;
constraint all_different(visit) /\ visit[1] = 1;
var int: distance = sum (i in 2..n) (way[visit[i - 1], visit[i]]);

solve :: int_search(visit, input_order, indomain_min) minimize distance;
output ["\(distance): \(visit)\n"];
