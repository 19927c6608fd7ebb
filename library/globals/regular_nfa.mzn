% As regular, for an automaton that may go from state q on symbol s to any state in d[q, s].

include "nz_automaton.mzn";
include "table.mzn";

predicate regular_nfa(array[int] of var int: xs, int: Q, int: S, array[int, int] of set of int: d,
                      int: q0, set of int: F) =
  nz_regular_nfa(xs, Q, 1..S, d, q0, F);

predicate regular_nfa(array[int] of var int: xs, int: Q, set of int: S,
                      array[int, int] of set of int: d, int: q0, set of int: F) =
  nz_regular_nfa(xs, Q, S, d, q0, F);

predicate regular_nfa(array[int] of var $$Symbol: xs, array[$$State, $$Symbol] of set of $$State: d,
                      $$State: q0, set of $$State: F) =
  let {
    int: Q = card(index_set_1of2(d));
    int: shift = nz_state_shift(index_set_1of2(d));
  } in
  nz_regular_nfa(xs, Q, index_set_2of2(d),
                 array2d(1..Q, index_set_2of2(d), [{q + shift | q in targets} | targets in d]),
                 q0 + shift, {q + shift | q in F});

predicate fzn_regular_nfa(array[int] of var int: xs, int: Q, int: S,
                          array[int, int] of set of int: d, int: q0, set of int: F) =
  let {
    array[int] of int: steps = [[q, s, next][k] | q in 1..Q, s in 1..S, next in d[q, s], k in 1..3];
    array[int, int] of int: rows = array2d(1..length(steps) div 3, 1..3, steps);
    array[0..length(xs)] of var 1..Q: state;
  } in
  state[0] = q0 /\ state[length(xs)] in F /\
  forall(i in 1..length(xs))(nz_table([state[i - 1], array1d(xs)[i], state[i]], rows));

predicate fzn_regular_nfa_reif(array[int] of var int: xs, int: Q, int: S,
                               array[int, int] of set of int: d, int: q0, set of int: F,
                               var bool: b) =
  b <-> nz_may_accept(array1d(xs), d, F, 1, [q = q0 | q in 1..Q]);

predicate nz_regular_nfa(array[int] of var int: xs, int: Q, set of int: S,
                         array[int, int] of set of int: d, int: q0, set of int: F) =
  nz_automaton_fits("regular_nfa", Q, S, d, q0, F) /\
  assert(forall(targets in d)(targets subset 1..Q),
         "regular_nfa: each transition must lead to states in 1..\(Q)") /\
  if is_fixed(xs) then nz_may_accept(array1d(xs), d, F, 1, [q = q0 | q in 1..Q])
  else
    fzn_regular_nfa([x - min(S) + 1 | x in xs], Q, card(S), array2d(1..Q, 1..card(S), d), q0, F)
  endif;

% Follows all runs at once: reached[q] says whether one of them is in state q before symbol i.
predicate nz_may_accept(array[int] of var int: xs, array[int, int] of set of int: d, set of int: F,
                        int: i, array[int] of var bool: reached) =
  if i > length(xs) then exists(q in F)(reached[q])
  else
    nz_may_accept(xs, d, F, i + 1, [
      exists(q in index_set(reached) where ub(reached[q]) = 1)(
        reached[q] /\ xs[i] in {s | s in index_set_2of2(d) where next in d[q, s]}
      )
    | next in index_set(reached)])
  endif;
