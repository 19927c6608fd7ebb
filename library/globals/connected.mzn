% The chosen subgraph (see subgraph.mzn) has a node from which its edges lead to all its other
% nodes. dconnected follows edges only in their direction.

include "arg_max.mzn";
include "reachable.mzn";

predicate connected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                    array[$$E] of var bool: es) =
  nz_graph_fits("connected", from, to, ns, es) /\ fzn_connected(from, to, ns, es);

predicate dconnected(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                     array[$$E] of var bool: es) =
  nz_graph_fits("dconnected", from, to, ns, es) /\
  if is_fixed(ns) /\ is_fixed(es) then nz_has_root(from, to, ns, es)
  else fzn_dconnected(from, to, ns, es)
  endif;

% Without directions, any chosen node will do as the root.
predicate fzn_connected(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                        array[int] of var bool: es) =
  fzn_reachable(from, to, nz_arg_max_bool(ns), ns, es);

predicate fzn_dconnected(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                         array[int] of var bool: es) =
  let { var index_set(ns): r } in fzn_dreachable(from, to, r, ns, es);

predicate fzn_dconnected_reif(array[int] of int: from, array[int] of int: to,
                              array[int] of var bool: ns, array[int] of var bool: es, var bool: b) =
  b <-> nz_has_root(from, to, ns, es);

predicate nz_has_root(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                      array[int] of var bool: es) =
  exists(r in index_set(ns))(nz_reaches_all(from, to, r, ns, es));
