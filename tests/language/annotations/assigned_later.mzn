%! solution x = 3;
var 1..3: x;
annotation order;
order = int_search([x], input_order, indomain_max);
constraint x > 2;
solve :: order satisfy;
