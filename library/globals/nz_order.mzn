% What the ordering constraints share.

predicate nz_ascending(array[int] of any $T: xs, bool: strictly) =
  forall(i in index_set(xs) where i - 1 in index_set(xs))(
    if strictly then xs[i - 1] < xs[i] else xs[i - 1] <= xs[i] endif
  );

predicate nz_ascending_opt(array[int] of var opt $T: xs, bool: strictly) =
  let { array[int] of var opt $T: possible = [x | x in xs where ub(occurs(x)) = 1] } in
  if length(possible) < 2 then true else nz_ascends_from(possible, strictly, 2, possible[1]) endif;

% `latest` is the last element before position i that occurs, if any does.
predicate nz_ascends_from(array[int] of var opt $T: xs, bool: strictly, int: i,
                          var opt $T: latest) =
  (absent(latest) \/ absent(xs[i]) \/
   if strictly then deopt(latest) < deopt(xs[i]) else deopt(latest) <= deopt(xs[i]) endif) /\
  if i = length(xs) then true else nz_ascends_from(xs, strictly, i + 1, xs[i] default latest) endif;

% xs comes before ys in a dictionary, or, unless `strictly`, equals it.
predicate nz_lex(array[int] of any $T: xs, array[int] of any $T: ys, bool: strictly) =
  let {
    int: shared = min(length(xs), length(ys));
    bool: tie_holds = length(xs) + bool2int(strictly) <= length(ys);
  } in
  if shared = 0 then tie_holds
  else nz_lex_from(array1d(xs), array1d(ys), 1, shared, tie_holds)
  endif;

predicate nz_lex_from(array[int] of any $T: xs, array[int] of any $T: ys, int: i, int: last,
                      bool: tie_holds) =
  if i < last then xs[i] <= ys[i] /\ (xs[i] < ys[i] \/ nz_lex_from(xs, ys, i + 1, last, tie_holds))
  elseif tie_holds then xs[i] <= ys[i]
  else xs[i] < ys[i]
  endif;
