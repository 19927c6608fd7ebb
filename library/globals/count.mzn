% How often a value occurs in an array. The suffix compares n with that number, so count_leq says
% that it occurs at least n times.

function var int: count(array[$X] of var $$E: xs, var $$E: value) = nz_count(array1d(xs), value);
function var int: count(array[$X] of any $T: xs, any $T: value) = nz_occurrences(xs, value);
function int: count(array[$X] of $$E: xs, $$E: value) = sum(x in xs)(bool2int(x = value));
function int: count(array[$X] of $T: xs, $T: value) = sum(x in xs)(bool2int(x = value));

function var int: count_eq(array[$X] of var $$E: xs, var $$E: value) = nz_count(array1d(xs), value);
function var int: count_eq(array[$X] of any $T: xs, any $T: value) = nz_occurrences(xs, value);
function int: count_eq(array[$X] of $$E: xs, $$E: value) = sum(x in xs)(bool2int(x = value));
function int: count_eq(array[$X] of $T: xs, $T: value) = sum(x in xs)(bool2int(x = value));

predicate count(array[$X] of var $$E: xs, var $$E: value, var int: n) =
  fzn_count_eq(array1d(xs), value, n);
predicate count(array[$X] of any $T: xs, any $T: value, var int: n) = n = nz_occurrences(xs, value);

predicate count_eq(array[$X] of var $$E: xs, var $$E: value, var int: n) =
  if is_fixed(value) /\ is_fixed(n) then fzn_count_eq_par(array1d(xs), fix(value), fix(n))
  else fzn_count_eq(array1d(xs), value, n)
  endif;
predicate count_eq(array[$X] of any $T: xs, any $T: value, var int: n) =
  n = nz_occurrences(xs, value);
predicate fzn_count_eq_par(array[int] of var int: xs, int: value, int: n) =
  fzn_count_eq(xs, value, n);
predicate fzn_count_eq(array[int] of var int: xs, var int: value, var int: n) =
  n = nz_occurrences(xs, value);

predicate count_neq(array[$X] of var $$E: xs, var $$E: value, var int: n) =
  if is_fixed(value) /\ is_fixed(n) then fzn_count_neq_par(array1d(xs), fix(value), fix(n))
  else fzn_count_neq(array1d(xs), value, n)
  endif;
predicate count_neq(array[$X] of any $T: xs, any $T: value, var int: n) =
  n != nz_occurrences(xs, value);
predicate fzn_count_neq_par(array[int] of var int: xs, int: value, int: n) =
  fzn_count_neq(xs, value, n);
predicate fzn_count_neq(array[int] of var int: xs, var int: value, var int: n) =
  n != nz_occurrences(xs, value);

predicate count_leq(array[$X] of var $$E: xs, var $$E: value, var int: n) =
  if is_fixed(value) /\ is_fixed(n) then fzn_count_leq_par(array1d(xs), fix(value), fix(n))
  else fzn_count_leq(array1d(xs), value, n)
  endif;
predicate count_leq(array[$X] of any $T: xs, any $T: value, var int: n) =
  n <= nz_occurrences(xs, value);
predicate fzn_count_leq_par(array[int] of var int: xs, int: value, int: n) =
  fzn_count_leq(xs, value, n);
predicate fzn_count_leq(array[int] of var int: xs, var int: value, var int: n) =
  n <= nz_occurrences(xs, value);

predicate count_lt(array[$X] of var $$E: xs, var $$E: value, var int: n) =
  if is_fixed(value) /\ is_fixed(n) then fzn_count_lt_par(array1d(xs), fix(value), fix(n))
  else fzn_count_lt(array1d(xs), value, n)
  endif;
predicate count_lt(array[$X] of any $T: xs, any $T: value, var int: n) =
  n < nz_occurrences(xs, value);
predicate fzn_count_lt_par(array[int] of var int: xs, int: value, int: n) =
  fzn_count_lt(xs, value, n);
predicate fzn_count_lt(array[int] of var int: xs, var int: value, var int: n) =
  n < nz_occurrences(xs, value);

predicate count_geq(array[$X] of var $$E: xs, var $$E: value, var int: n) =
  if is_fixed(value) /\ is_fixed(n) then fzn_count_geq_par(array1d(xs), fix(value), fix(n))
  else fzn_count_geq(array1d(xs), value, n)
  endif;
predicate count_geq(array[$X] of any $T: xs, any $T: value, var int: n) =
  n >= nz_occurrences(xs, value);
predicate fzn_count_geq_par(array[int] of var int: xs, int: value, int: n) =
  fzn_count_geq(xs, value, n);
predicate fzn_count_geq(array[int] of var int: xs, var int: value, var int: n) =
  n >= nz_occurrences(xs, value);

predicate count_gt(array[$X] of var $$E: xs, var $$E: value, var int: n) =
  if is_fixed(value) /\ is_fixed(n) then fzn_count_gt_par(array1d(xs), fix(value), fix(n))
  else fzn_count_gt(array1d(xs), value, n)
  endif;
predicate count_gt(array[$X] of any $T: xs, any $T: value, var int: n) =
  n > nz_occurrences(xs, value);
predicate fzn_count_gt_par(array[int] of var int: xs, int: value, int: n) =
  fzn_count_gt(xs, value, n);
predicate fzn_count_gt(array[int] of var int: xs, var int: value, var int: n) =
  n > nz_occurrences(xs, value);

function var int: nz_occurrences(array[$X] of any $T: xs, any $U: value) =
  sum(x in xs)(bool2int(x = value));

% The same number, in a form that a solver can take over.
function var int: nz_count(array[int] of var int: xs, var int: value) :: promise_total =
  if is_fixed(xs) /\ is_fixed(value) then nz_occurrences(xs, value)
  else
    let {
      var 0..length(xs): n;
      constraint fzn_count_eq(xs, value, n);
    } in n
  endif;
