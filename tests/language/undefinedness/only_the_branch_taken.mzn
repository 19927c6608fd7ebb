%! solution c = false; y = 0;
%! solution c = true; y = 1;
var bool: c;
var 0..1: y;
constraint (if c then 4 div y else 4 + y endif) = 4;
