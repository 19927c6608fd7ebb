% The power of variables is defined where that of parameters is, and has the same value.
%! count 63
var -3..3: x;
var -3..5: y;
var bool: defined;
constraint defined <-> pow(x, y) = pow(x, y);
constraint forall(a in -3..3, b in -3..5)(
  x = a /\ y = b -> if a = 0 /\ b < 0 then not defined else defined /\ pow(x, y) = a ^ b endif);
