% The chosen subgraph (see subgraph.mzn) has no directed cycle.

include "subgraph.mzn";

predicate dag(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
              array[$$E] of var bool: es) =
  nz_graph_fits("dag", from, to, ns, es) /\
  if is_fixed(es) then nz_is_acyclic(from, to, ns, es) else fzn_dag(from, to, ns, es) endif;

% A node's depth is the length of the longest chosen path into it.
predicate fzn_dag(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                  array[int] of var bool: es) =
  let {
    array[int] of set of int: into = nz_edges_at(to, index_set(ns));
    array[index_set(ns)] of var 0..length(ns) - 1: depth;
  } in
  fzn_subgraph(from, to, ns, es) /\
  forall(node in index_set(ns))(
    depth[node] = max([0] ++ [bool2int(es[e]) * (depth[from[e]] + 1) | e in into[node]])
  );

predicate fzn_dag_reif(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                       array[int] of var bool: es, var bool: b) =
  b <-> nz_is_acyclic(from, to, ns, es);

% Only a cycle allows a walk with as many edges as there are nodes.
predicate nz_is_acyclic(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                        array[int] of var bool: es) =
  fzn_subgraph(from, to, ns, es) /\
  nz_walks_end(from, nz_edges_at(to, index_set(ns)), es, ns, length(ns));

% No walk that starts at a marked node has that many steps.
predicate nz_walks_end(array[int] of int: from, array[int] of set of int: into,
                       array[int] of var bool: es, array[int] of var bool: marked, int: steps) =
  if steps = 0 then not exists(marked)
  else
    nz_walks_end(from, into, es, array1d(index_set(into), [
      exists(e in edges)(es[e] /\ marked[from[e]]) | edges in into
    ]), steps - 1)
  endif;
