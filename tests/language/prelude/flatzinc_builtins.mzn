%! solution x = 3; y = 1; b = true;
var 0..5: x;
var 0..5: y;
var bool: b;
constraint int_lin_eq([1, 2], [x, y], 5);
constraint int_lt_reif(y, x, b);
constraint bool_clause([b], [true]);
constraint array_int_element(x, [0, 0, 1, 9, 9], y);
