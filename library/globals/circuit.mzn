% xs[i] is the successor of node i, and the nodes form one cycle, of two nodes or more. A node whose
% successor is absent stays out of the cycle.

include "all_different.mzn";
include "subcircuit.mzn";

predicate circuit(array[$$E] of var $$E: xs) =
  if length(xs) < 2 then length(xs) = 0
  elseif is_fixed(xs) then nz_is_circuit(xs)
  else fzn_circuit(xs)
  endif;

predicate circuit(array[$$E] of var opt $$E: xs) = fzn_circuit_opt(xs);

% Number the nodes along the cycle, which ends at the first node. No other cycle can be numbered.
predicate fzn_circuit(array[int] of var int: xs) =
  let {
    set of int: nodes = index_set(xs);
    int: last = min(nodes);
    array[nodes] of var 1..length(xs): step;
  } in
  forall(i in nodes)(xs[i] in nodes /\ xs[i] != i) /\ fzn_all_different_int(array1d(xs)) /\
  step[last] = length(xs) /\
  forall(i in nodes)(step[xs[i]] = if i = last then 1 else step[i] + 1 endif);

predicate fzn_circuit_reif(array[int] of var int: xs, var bool: b) = b <-> nz_is_circuit(xs);

predicate fzn_circuit_opt(array[int] of var opt int: xs) =
  forall(i in index_set(xs))(xs[i] != i) /\
  nz_subcircuit(array1d(index_set(xs), [xs[i] default i | i in index_set(xs)]));

predicate nz_is_circuit(array[int] of var int: xs) =
  let { int: home = min(index_set(xs)) } in nz_first_returns(xs, home, xs[home], length(xs) - 1);

% The walk from `node` first comes to `home` after exactly that many steps.
predicate nz_first_returns(array[int] of var int: xs, int: home, var int: node, int: steps) =
  if steps = 0 then node = home
  else node != home /\ nz_first_returns(xs, home, xs[node], steps - 1)
  endif;
