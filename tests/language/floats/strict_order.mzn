%! unsatisfiable
var 0.0..1.0: x;
var 0.0..1.0: y;
constraint x * x = 0.25 /\ y * y = 0.25 /\ x < y;
