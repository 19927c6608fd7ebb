% s is the set of indices at which xs takes one of the values.

predicate roots(array[$$X] of var $$Y: xs, var set of $$X: s, var set of $$Y: values) =
  assert(ub(s) subset index_set(xs),
         "roots: each possible member of the first set must be an index of the array",
         fzn_roots(xs, s, values));

function var set of $$X: roots(array[$$X] of var $$Y: xs, var set of $$Y: values) :: promise_total =
  if is_fixed(xs) /\ is_fixed(values) then {i | i in index_set(xs) where fix(xs[i]) in fix(values)}
  else
    let {
      var set of index_set(xs): s;
      constraint fzn_roots(xs, s, values);
    } in s
  endif;

predicate fzn_roots(array[int] of var int: xs, var set of int: s, var set of int: values) =
  forall(i in index_set(xs))(i in s <-> xs[i] in values);
