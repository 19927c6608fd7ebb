% The value in the data gives the array its size, and a field of the tuple its parameter.
array[int] of var 1..2: a;
tuple(int, var 1..2): t;
constraint sum(a) + t.2 = t.1;
output ["\(a) \(t)"];
%! data variables_sized_by_data.dzn
%! output [1, 2, 1] (6, 2)
