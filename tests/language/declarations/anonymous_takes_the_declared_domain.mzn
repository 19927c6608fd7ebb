%! solution x = [1, 1];
%! solution x = [1, 2];
array[1..2] of var 1..2: x :: output = [1, _];
