%! error the index 4 is outside 1..3
array[1..3] of int: t = [1, 2, 3];
int: k = t[4];
