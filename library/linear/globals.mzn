% The global constraints that have a better linear form than their decomposition gives. Those that
% decompose into tests of the form x = value, such as the counting and packing constraints and
% inverse, reach the shared unary encoding without help.

include "linear/arithmetic.mzn";
include "linear/encoding.mzn";

predicate linear_fzn_alldifferent_except(array[int] of var int: x, set of int: free) =
  if forall(element in x)(has_bounds(element)) /\
     forall(element in x where has_bounds(element))(ub(element) - lb(element) <= 200 + length(x))
  then
    forall(value in dom_array(x) diff free)(sum(element in x)(linear_takes(element, value)) <= 1)
  else forall(i, j in index_set(x) where i < j)(x[i] != x[j] \/ x[i] in free)
  endif;

predicate linear_fzn_all_different_int(array[int] of var int: x) =
  linear_fzn_alldifferent_except(x, {});

% Miller, Tucker and Zemlin's order of visits, with Desrochers and Laporte's lifting.
predicate linear_fzn_circuit(array[int] of var int: next) =
  let {
    set of int: nodes = index_set(next);
    set of int: others = nodes diff {min(nodes)};
    int: n = card(nodes);
    array[others] of var 1..n - 1: visit;
  } in
  forall(i in nodes)(next[i] in nodes diff {i}) /\
  forall(j in nodes)(sum(i in nodes)(linear_takes(next[i], j)) = 1) /\
  forall(i, j in others where j in dom(next[i]))(
    visit[i] - visit[j] + (n - 1) * bool2int(linear_takes(next[i], j))
      + (n - 3) * bool2int(linear_takes(next[j], i)) <= n - 2
  );

% x takes values[k] for the one k that is chosen.
predicate linear_picks(var int: x, array[int] of int: values, array[int] of var bool: chosen) =
  if linear_is_small(x) then
    forall(value in dom(x))(
      bool2int(linear_takes(x, value)) = sum(k in index_set(values) where values[k] = value)(chosen[k])
    ) /\
    sum(chosen) = 1
  else linear_choice(x, values, chosen)
  endif;

predicate linear_fzn_table_int(array[int] of var int: x, array[int, int] of int: t) =
  let {
    array[int] of int: rows =
      [row | row in index_set_1of2(t) where forall(i in index_set(x))(t[row, i] in dom(x[i]))];
    array[index_set(rows)] of var bool: chosen;
  } in
  forall(i in index_set(x))(linear_picks(x[i], [t[row, i] | row in rows], chosen));

% One unit of flow through the automaton, unrolled over the positions of x.
predicate linear_fzn_regular(
  array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next, int: start,
  set of int: accepting
) =
  let {
    int: n = length(x);
    array[int] of int: source = [q | q in 1..states, s in 1..symbols where next[q, s] != 0];
    array[int] of int: symbol = [s | q in 1..states, s in 1..symbols where next[q, s] != 0];
    set of int: arcs = index_set(source);
    array[int] of int: target = [next[source[a], symbol[a]] | a in arcs];
    array[1..n, arcs] of var bool: used;
  } in
  if n = 0 then start in accepting
  else
    forall(a in arcs where source[a] != start)(not used[1, a]) /\
    forall(a in arcs where not (target[a] in accepting))(not used[n, a]) /\
    forall(i in 1..n - 1, q in 1..states)(
      sum(a in arcs where target[a] = q)(used[i, a]) =
      sum(a in arcs where source[a] = q)(used[i + 1, a])
    ) /\
    forall(i in 1..n)(linear_picks(x[i], symbol, [used[i, a] | a in arcs]))
  endif;

% By time if tasks are fixed in shape and the horizon is short, and else at the start of each task.
predicate linear_fzn_cumulative(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var int: height,
  var int: capacity
) =
  let {
    set of int: tasks = {i | i in index_set(start) where ub(duration[i]) > 0 /\ ub(height[i]) > 0};
  } in
  capacity >= 0 /\
  if forall(i in tasks)(is_fixed(duration[i]) /\ is_fixed(height[i]) /\ linear_is_small(start[i]))
  then
    forall(time in array_union([dom(start[i]) | i in tasks]))(
      sum(i in tasks, began in dom(start[i]) intersect time - fix(duration[i]) + 1..time)(
        fix(height[i]) * bool2int(linear_takes(start[i], began))
      ) <= capacity
    )
  else
    forall(j in tasks)(
      sum(i in tasks)(
        height[i] * bool2int(start[i] <= start[j] /\ start[j] < start[i] + duration[i])
      ) <= capacity
    )
  endif;
