%! solution x = [<>, <>];
array[1..2] of var opt 1..3: x;
constraint not (min(x) <= 3);
