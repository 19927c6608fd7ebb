%! count 2
var set of 1..3: s;
constraint s intersect (2..infinity) = {3} /\ s subset (0..infinity);
