% The number of distinct values in an array.

predicate nvalue(var int: n, array[$X] of var int: xs) =
  if length(xs) = 0 then n = 0 else fzn_nvalue(n, array1d(xs)) endif;

function var int: nvalue(array[$X] of var int: xs) :: promise_total =
  if is_fixed(xs) then card({fix(x) | x in xs})
  else
    let {
      var 1..length(xs): n;
      constraint fzn_nvalue(n, array1d(xs));
    } in n
  endif;

% Counting the values in use propagates better. Counting first occurrences suits wide domains.
predicate fzn_nvalue(var int: n, array[int] of var int: xs) =
  if length(xs) > 0 /\ forall(x in xs)(has_bounds(x)) /\ card(dom_array(xs)) <= 8 * length(xs) then
    n = sum(value in dom_array(xs))(bool2int(exists(x in xs)(x = value)))
  else
    n = sum(i in index_set(xs))(bool2int(forall(j in index_set(xs) where j < i)(xs[j] != xs[i])))
  endif;
