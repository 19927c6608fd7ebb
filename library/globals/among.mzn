% The number of elements that take one of the given values.

predicate among(var int: n, array[$X] of var $$E: xs, set of $$E: values) =
  fzn_among(n, array1d(xs), values);

function var int: among(array[$X] of var $$E: xs, set of $$E: values) :: promise_total =
  if is_fixed(xs) then sum(x in xs)(bool2int(fix(x) in values))
  else
    let {
      var 0..length(xs): n;
      constraint fzn_among(n, array1d(xs), values);
    } in n
  endif;

predicate fzn_among(var int: n, array[int] of var int: xs, set of int: values) =
  n = sum(x in xs)(bool2int(x in values));
