%! count 4
include "link_set_to_booleans.mzn";
var set of 0..1: s;
array[0..4] of var bool: b;
constraint link_set_to_booleans(s, b) /\ not b[3];
