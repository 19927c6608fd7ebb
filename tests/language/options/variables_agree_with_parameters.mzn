% Each of the 16 pairs is a solution only if the results on variables are those on parameters.
%! count 16
var opt -1..1: x;
var opt -1..1: y;
constraint forall(a, b in [<>, -1, 0, 1])(x = a /\ y = b ->
  [x + y, x - y, x * y, x ~+ y, x ~- y, x ~* y, -x, abs(x), min_weak([x, y]), max_weak([x, y])] =
  [a + b, a - b, a * b, a ~+ b, a ~- b, a ~* b, -a, abs(a), min_weak([a, b]), max_weak([a, b])] /\
  [x < y, x >= y, x ~= y, x ~!= y] = [a < b, a >= b, a ~= b, a ~!= b]);
