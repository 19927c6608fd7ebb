%! unsatisfiable
array[1..3] of var 1..2: t;
var int: k = t[4];
