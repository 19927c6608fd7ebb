%! solution a = 1; k = 0;
var 1..2: a;
var 0..1: k;
var int: i = [1, 2][k + 1];
constraint i = [a, 5, 0][i];
