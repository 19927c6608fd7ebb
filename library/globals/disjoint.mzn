% Two sets have no member in common.

predicate disjoint(var set of $$E: s1, var set of $$E: s2) = fzn_disjoint(s1, s2);

predicate fzn_disjoint(var set of int: s1, var set of int: s2) = s1 intersect s2 = {};
