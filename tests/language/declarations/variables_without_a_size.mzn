array[int] of var 1..2: a;
%! error `a` needs a value, or index sets that give its size
