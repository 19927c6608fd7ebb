%! trace on the way
%! solution x = 2;
var 1..3: x;
constraint trace("on the way", x = 2);
