% Each of the 64 pairs is a solution only if the results on variables are those on parameters.
%! count 64
var set of 1..3: x;
var set of {1, 3, 4}: y;
array[int] of set of int: subsets = [{e | e in 1..4 where k div 2 ^ (e - 1) mod 2 = 1} | k in 0..15];
constraint forall(a, b in subsets where a subset ub(x) /\ b subset ub(y))(x = a /\ y = b ->
  [x union y, x intersect y, x diff y, x symdiff y, array_union([x, y, {2}])] =
  [a union b, a intersect b, a diff b, a symdiff b, array_union([a, b, {2}])] /\
  [x subset y, x superset y, x < y, x <= y, x > y] =
  [a subset b, a superset b, a < b, a <= b, a > b] /\ card(x) = card(a));
