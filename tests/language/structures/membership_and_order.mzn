%! solution x = (2, false);
var tuple(1..3, bool): x;
constraint x in [(1, true), (2, false)] /\ x > (1, true);
