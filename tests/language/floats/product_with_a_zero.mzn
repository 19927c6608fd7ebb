%! count 7
var -2..2: a;
var 0..2: b;
constraint int2float(a) * int2float(b) = 0.0;
