%! unsatisfiable
var 0..1: i;
constraint array2d(0..1, 1..2, [5, 6, 7, 8])[i + i, i] != 0;
