% The third row is missing, so `exists` is false whatever the first two say.
%! count 4
array[1..2] of set of int: rows = [{1}, {2}];
array[1..2] of var bool: b;
constraint not exists (i in 1..3, j in rows[i]) (b[j]);
