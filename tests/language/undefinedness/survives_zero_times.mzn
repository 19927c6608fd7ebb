%! solution y = -1;
%! solution y = 1;
var -1..1: y;
constraint 0 * (4 div y) = 0 \/ y > 5;
