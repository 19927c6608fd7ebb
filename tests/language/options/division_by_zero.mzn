% Only a division that takes place is undefined.
%! solution x = 1; y = 0;
var opt 1..1: x;
var opt 0..1: y;
constraint not (occurs(x div y) \/ absent(x div y));
