% What regular, regular_nfa and cost_regular share.

test nz_automaton_fits(string: name, int: Q, set of int: S, array[int, int] of any $T: d, int: q0,
                       set of int: F) =
  assert(Q > 0 /\ S != {}, name ++ ": the automaton needs a state and a symbol") /\
  assert(index_set_1of2(d) = 1..Q /\ index_set_2of2(d) = S,
         name ++ ": the transitions must have the rows 1..\(Q) and the columns \(S)") /\
  assert(q0 in 1..Q /\ F subset 1..Q,
         name ++ ": the first state and the accepting states must be in 1..\(Q)");

test nz_targets_fit(string: name, int: Q, array[int, int] of int: d) =
  assert(min(d) >= 0 /\ max(d) <= Q, name ++ ": each transition must lead to a state in 0..\(Q)");

% What to add to a state so that the states count from 1.
function int: nz_state_shift(set of int: states) = if states = {} then 0 else 1 - min(states) endif;

function array[int, int] of int: nz_numbered_transitions(array[int, int] of opt int: d) =
  let { int: shift = nz_state_shift(index_set_1of2(d)) } in
  array2d(1..card(index_set_1of2(d)), index_set_2of2(d),
          [if occurs(q) then deopt(q) + shift else 0 endif | q in d]);
