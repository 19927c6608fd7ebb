% Outside its domain a function makes the comparison false, and leaves the argument free.
%! solution k = -1; root = false; logarithm = false;
%! solution k = 0; root = true; logarithm = false;
%! solution k = 1; root = true; logarithm = true;
var -1..1: k;
var bool: root;
var bool: logarithm;
constraint root <-> sqrt(k) <= 5.0;
constraint logarithm <-> ln(k) <= 5.0;
