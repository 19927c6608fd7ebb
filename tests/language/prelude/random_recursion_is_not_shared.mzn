%! output true
function int: f(int: n) = if n = 0 then uniform(0, 1000000) else f(n - 1) endif;
bool: differ = card({f(200) | i in 1..5}) > 1;
output [show(differ)];
