% Equal keys keep their order, whether or not the keys are small.
array[int] of int: keys = [(i * 7) mod 5 - 2 | i in 1..200];
array[int] of int: expected = [i | key in -2..2, i in 1..200 where keys[i] = key];
output [show([sort_by([i | i in 1..200], [key * factor | key in keys]) = expected
              | factor in [1, 1000000000, 4000000000]]),
        show(sort([2147483647, -2147483648, 0, -1]))];
%! output [true, true, true][-2147483648, -1, 0, 2147483647]
