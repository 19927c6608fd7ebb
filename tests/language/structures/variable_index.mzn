%! count 2
array[1..2] of var record(1..2: a, set of 1..1: s): r;
var 1..2: i;
constraint r[i] = (a: 2, s: {1}) /\ r[3 - i].a = 1 /\ r[3 - i].s = {};
