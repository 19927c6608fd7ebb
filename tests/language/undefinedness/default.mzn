%! solution i = 0;
%! solution i = 2;
%! solution i = 3;
var 0..3: i;
constraint ([5, 7][i] default 7) = 7;
