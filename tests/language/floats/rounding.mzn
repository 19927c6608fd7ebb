%! output [-3, -2, -3] [2, 3, 3]
var -5.0..5.0: x;
var 1..2: k;
constraint x = [-2.5, -2.5][k];
array[int] of var int: negative = [floor(x), ceil(x), round(x)];
array[int] of var int: positive = [floor(-x), ceil(-x), round(-x)];
output ["\(negative) \(positive)"];
