%! solution a = 1; b = 2;
%! solution a = 2; b = 3;
var 1..3: a;
var 1..3: b;
constraint a..b = array2set([a, b]) /\ card(a..b) = 2;
