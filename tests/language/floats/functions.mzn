%! output 2.000 1.386 64.000 0.125 27.290 1.151
var 0.0..10.0: x;
var 1..2: k;
constraint x = [4.0, 4.0][k] + (k - 1) * 20;
array[int] of var float: y = [sqrt(x), ln(x), x ^ 3, pow(x, -1.5), sinh(x), acos(exp(-0.8975))];
output [join(" ", [show_float(0, 3, e) | e in y])];
