%! solution a = false; b = false;
include "increasing.mzn";
var bool: a;
var bool: b;
constraint increasing([a, a, b, b, false]);
