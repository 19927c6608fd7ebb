%! solution s = [{}, 1..1, 1..2, 1..3, {1,3}, 2..2, 2..3, 3..3];
array[1..8] of var set of 1..3: s;
constraint forall(i in 1..7)(s[i] < s[i + 1]);
