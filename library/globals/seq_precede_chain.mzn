% For each positive v, wherever v + 1 occurs, v occurs earlier.

predicate seq_precede_chain(array[int] of var int: xs) = fzn_seq_precede_chain_int(array1d(xs));
predicate seq_precede_chain(array[int] of var opt int: xs) =
  fzn_seq_precede_chain_int([x default 0 | x in xs]);
predicate seq_precede_chain(array[int] of var set of int: xs) =
  fzn_seq_precede_chain_set(array1d(xs));

predicate fzn_seq_precede_chain_int(array[int] of var int: xs) = nz_climbs(array1d(xs), 1, 0);

predicate fzn_seq_precede_chain_set(array[int] of var set of int: xs) =
  nz_climbs([max([0] ++ [v * bool2int(v in x) | v in ub(x) where v > 0]) | x in xs], 1, 0);

% From position i on, no element is more than 1 above the highest before it.
predicate nz_climbs(array[int] of var int: xs, int: i, var int: highest) =
  if i > length(xs) then true
  elseif i = length(xs) then xs[i] <= highest + 1
  else xs[i] <= highest + 1 /\ nz_climbs(xs, i + 1, max(highest, xs[i]))
  endif;
