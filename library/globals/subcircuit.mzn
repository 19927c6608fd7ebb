% xs[i] is the successor of node i. The nodes that are not their own successors form one cycle.

include "all_different.mzn";
include "arg_max.mzn";

predicate subcircuit(array[$$E] of var $$E: xs) = nz_subcircuit(xs);

% Number the nodes along the cycle, from its least node. No other cycle can be numbered.
predicate fzn_subcircuit(array[int] of var int: xs) =
  let {
    set of int: nodes = index_set(xs);
    array[nodes] of var bool: visited = nz_visited(xs);
    var int: home = nz_arg_max_bool(visited);
    array[nodes] of var 0..length(xs) - 1: step;
  } in
  forall(x in xs)(x in nodes) /\ fzn_all_different_int(array1d(xs)) /\ step[home] = 0 /\
  forall(i in nodes)(
    step[i] <= length(xs) * bool2int(visited[i]) /\
    (xs[i] = home \/ step[xs[i]] = step[i] + bool2int(visited[i]))
  );

predicate fzn_subcircuit_reif(array[int] of var int: xs, var bool: b) = b <-> nz_is_subcircuit(xs);

predicate nz_subcircuit(array[int] of var int: xs) =
  if length(xs) = 0 then true
  elseif is_fixed(xs) then nz_is_subcircuit(xs)
  else fzn_subcircuit(xs)
  endif;

function array[int] of var bool: nz_visited(array[int] of var int: xs) =
  array1d(index_set(xs), [xs[i] != i | i in index_set(xs)]);

% In a permutation, a cycle that is as long as there are visited nodes holds them all.
predicate nz_is_subcircuit(array[int] of var int: xs) =
  let {
    array[int] of var bool: visited = nz_visited(xs);
    var int: home = nz_arg_max_bool(visited);
  } in
  forall(x in xs)(x in index_set(xs)) /\ fzn_all_different_int(array1d(xs)) /\
  nz_stays_away(xs, home, xs[home], 1, sum(v in visited)(bool2int(v)));

% The walk, which is at `node` after `steps` steps, is not at `home` before `size` steps.
predicate nz_stays_away(array[int] of var int: xs, var int: home, var int: node, int: steps,
                        var int: size) =
  if steps >= ub(size) then true
  else (node != home \/ steps >= size) /\ nz_stays_away(xs, home, xs[node], steps + 1, size)
  endif;
