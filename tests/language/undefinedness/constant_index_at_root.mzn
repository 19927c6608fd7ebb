%! unsatisfiable
array[1..3] of int: t = [1, 2, 3];
var 1..3: a;
constraint t[4] = a;
