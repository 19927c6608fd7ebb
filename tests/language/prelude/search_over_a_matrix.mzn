%! output [2, 2, 2, 2] [3, <>]
array[0..1, 0..1] of var 1..2: m;
array[1..2] of var opt 1..3: o;
constraint absent(o[2]);
solve :: seq_search([int_search(m, input_order, indomain_max),
                     int_search(o, input_order, indomain_max)]) satisfy;
output ["\(m) \(o)"];
