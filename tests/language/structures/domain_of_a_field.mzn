%! solution x = 2;
var 1..2: x;
constraint let { tuple(var int, var 3..3): t = (x, x + 1) } in t.1 > 0;
