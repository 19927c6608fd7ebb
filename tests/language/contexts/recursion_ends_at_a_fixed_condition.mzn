%! solution x = 3;
function var int: steps(var int: v) = if v <= 0 then 0 else 1 + steps(v - 1) endif;
var 0..5: x;
constraint steps(x) = 3;
