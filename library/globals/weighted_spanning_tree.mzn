% The chosen edges (see subgraph.mzn) form a tree over all nodes, and weigh K in all. In the
% directed form, they point away from the root r.

include "tree.mzn";

predicate d_weighted_spanning_tree(int: N, int: E, array[int] of int: from, array[int] of int: to,
                                   array[int] of int: w, var int: r, array[int] of var bool: es,
                                   var int: K) =
  nz_numbered_graph_fits("d_weighted_spanning_tree", N, E, from, to, [true | node in 1..N], es) /\
  fzn_dwst(N, E, from, to, w, r, es, K);

predicate weighted_spanning_tree(int: N, int: E, array[int] of int: from, array[int] of int: to,
                                 array[int] of int: w, array[int] of var bool: es, var int: K) =
  nz_numbered_graph_fits("weighted_spanning_tree", N, E, from, to, [true | node in 1..N], es) /\
  fzn_wst(N, E, from, to, w, es, K);

predicate fzn_dwst(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of int: w, var int: r, array[int] of var bool: es, var int: K) =
  fzn_dtree(N, E, from, to, r, [true | node in 1..N], es) /\ K = nz_weight(w, es);

predicate fzn_wst(int: N, int: E, array[int] of int: from, array[int] of int: to,
                  array[int] of int: w, array[int] of var bool: es, var int: K) =
  fzn_tree(N, E, from, to, 1, [true | node in 1..N], es) /\ K = nz_weight(w, es);
