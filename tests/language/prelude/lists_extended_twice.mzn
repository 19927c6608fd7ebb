% A list that is extended may share its elements, but never with another extension.
function array[int] of int: up_to(int: n, array[int] of int: so_far) =
  if length(so_far) = n then so_far else up_to(n, so_far ++ [length(so_far) + 1]) endif;
array[int] of int: start = up_to(40, []);
array[int] of int: one = start ++ [-1];
array[int] of int: other = start ++ [-2];
array[int] of int: tail = one[5..41] ++ [-3, -4];
array[int] of int: middle = one[5..30] ++ [-5];
output ["\(sum(start)) \(one[41]) \(other[41]) \(index_set(tail)) \(sum(tail)) \(middle[27]) \(one[31])"];
%! output 820 -1 -2 1..39 802 -5 31
