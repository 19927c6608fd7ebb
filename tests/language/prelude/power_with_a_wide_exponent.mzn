%! solution x = 2; y = 6;
%! solution x = 4; y = 3;
%! solution x = 8; y = 2;
var 2..10: x;
var 0..100: y;
constraint x ^ y = 64;
