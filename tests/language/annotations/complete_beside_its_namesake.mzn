%! output 3
include "meta_search.mzn";
var 1..3: x;
solve :: int_search([x], input_order, indomain_max, complete) satisfy;
output [show(x)];
