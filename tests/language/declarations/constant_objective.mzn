%! optimum 4
var 1..2: x;
solve minimize 4;
