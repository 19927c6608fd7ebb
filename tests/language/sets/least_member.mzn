% The empty set has no least member.
%! solution s = {};
%! solution s = 3..3;
var set of 2..3: s;
constraint not (min(s) = 2 /\ max(s) >= 2);
