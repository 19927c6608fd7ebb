%! satisfiable
var {1, 4}: x;
var opt 2..3: y;
var set of 1..3: s;
var float: free;
constraint assert(dom(x) = {1, 4} /\ dom_size(y) = 2 /\ dom_array([x, y]) = 1..4, "dom");
constraint assert(lb([x, 7]) = [1, 7] /\ ub_array([x, y]) = 4, "bounds");
constraint assert(lb(s) = {} /\ ub(s) = 1..3 /\ not has_bounds(free), "sets and floats");
constraint assert(is_same(x, x) /\ not is_same(x, y) /\ not is_fixed([x]), "identity");
constraint free = 1.0;
