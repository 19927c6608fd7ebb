%! solution i = 0;
%! solution i = 1;
%! solution i = 3;
var 0..3: i;
constraint not ([5, 6][i] = 6);
