% The pieces of `++`, `concat` and interpolation are joined in one call, integers too.
%! output a-3|Green|true|infinity|<>|2|[1, 2]|  7|xy12
%! output 1234567890123456789012345678901234567890
%! output false
enum Colour = {Red, Green};
int: n = -3;
opt int: none = <>;
var 2..2: x;
function string: tagged($$E: e) = "|" ++ show(e);
output [
  "a" ++ show(n) ++ tagged(Green) ++ "|\(n < 0)|\(infinity)|\(none)|\(x)|\([1, 2])|"
    ++ concat([format(3, 7), "|", concat([]), "x" ++ "y", concat([show(1), show(2)])]) ++ "\n",
  "\(1)\(2)\(3)\(4)\(5)\(6)\(7)\(8)\(9)\(0)\(1)\(2)\(3)\(4)\(5)\(6)\(7)\(8)\(9)\(0)"
    ++ "\(1)\(2)\(3)\(4)\(5)\(6)\(7)\(8)\(9)\(0)\(1)\(2)\(3)\(4)\(5)\(6)\(7)\(8)\(9)\(0)" ++ "\n",
  show("a" ++ show(1 div (n + 3)) != ""),
];
