%! solution a = [1, 2];
%! solution a = [2, 2];
annotation mark;
array[1..2] of var 1..2: a = [_, 2] :: mark;
