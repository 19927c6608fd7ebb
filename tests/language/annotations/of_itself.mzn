%! error circular definition
var 1..3: x :: int_search([x], smallest, indomain_min);
