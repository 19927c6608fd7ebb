%! output 2880067194370816120
function int: f(int: n) = if n < 2 then n else f(n - 1) + f(n - 2) endif;
output [show(result)];
int: result = f(90);
