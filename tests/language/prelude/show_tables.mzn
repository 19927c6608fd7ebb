%! output [|   1, 20
%! output  | 300,  4
%! output  |]
%! output [| Left: 1
%! output  | Last: 2
%! output  |]
enum Side = {Left, Last};
output [show2d([| 1, 20 | 300, 4 |]), "\n", show2d(array2d(Side, 1..1, [1, 2]))];
