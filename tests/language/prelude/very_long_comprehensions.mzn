% An array of this length takes over the memory in which it was gathered, unless more lies there.
%! solution x = 1800007;
int: n = 300000;
array[int] of int: alone = [i | i in 1..n];
array[int] of int: inner = [[2 * i + k | i in 1..n][n] | k in 1..2];
array[int] of int: later = [alone[i] + 4 | i in 1..n];
var 0..2000000: x;
constraint x = alone[n] + sum(inner) + later[n];
