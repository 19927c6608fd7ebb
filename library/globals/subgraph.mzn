% A graph is given by its edges: edge e leads from node from[e] to node to[e]. The Booleans ns and
% es choose nodes and edges. The forms that start with N and E number them 1..N and 1..E.
%
% subgraph: both ends of each chosen edge are chosen.

predicate subgraph(int: N, int: E, array[int] of int: from, array[int] of int: to,
                   array[int] of var bool: ns, array[int] of var bool: es) =
  nz_numbered_graph_fits("subgraph", N, E, from, to, ns, es) /\
  fzn_subgraph(N, E, from, to, ns, es);

predicate subgraph(array[$$E] of $$N: from, array[$$E] of $$N: to, array[$$N] of var bool: ns,
                   array[$$E] of var bool: es) =
  nz_graph_fits("subgraph", from, to, ns, es) /\ fzn_subgraph(from, to, ns, es);

predicate fzn_subgraph(int: N, int: E, array[int] of int: from, array[int] of int: to,
                       array[int] of var bool: ns, array[int] of var bool: es) =
  fzn_subgraph(from, to, ns, es);

predicate fzn_subgraph(array[int] of int: from, array[int] of int: to, array[int] of var bool: ns,
                       array[int] of var bool: es) =
  forall(e in index_set(es))((es[e] -> ns[from[e]]) /\ (es[e] -> ns[to[e]]));

% For each node, the edges that have it as their entry in `ends`.
function array[int] of set of int: nz_edges_at(array[int] of int: ends, set of int: nodes) =
  array1d(nodes, [{e | e in index_set(ends) where ends[e] = node} | node in nodes]);

function var int: nz_degree(array[int] of int: ends, array[int] of var bool: es, int: node) =
  sum(e in index_set(es) where ends[e] = node)(bool2int(es[e]));

function var int: nz_weight(array[int] of int: w, array[int] of var bool: es) =
  assert(index_set(w) = index_set(es), "a graph's weights must have the index set of its edges",
         sum(e in index_set(es))(w[e] * bool2int(es[e])));

test nz_graph_fits(string: name, array[int] of int: from, array[int] of int: to,
                   array[int] of var bool: ns, array[int] of var bool: es) =
  assert(index_set(from) = index_set(es) /\ index_set(to) = index_set(es),
         name ++ ": the edges' ends and their Booleans must have the same index set") /\
  assert(array2set(from ++ to) subset index_set(ns),
         name ++ ": each end of an edge must be an index of the nodes' Booleans");

test nz_numbered_graph_fits(string: name, int: N, int: E, array[int] of int: from,
                            array[int] of int: to, array[int] of var bool: ns,
                            array[int] of var bool: es) =
  assert(index_set(ns) = 1..N /\ index_set(es) = 1..E,
         name ++ ": the nodes must have the index set 1..\(N), and the edges 1..\(E)") /\
  nz_graph_fits(name, from, to, ns, es);
