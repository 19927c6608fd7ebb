% The two devices that the rest is built on: the unary encoding, and an inequality under a switch.

% Exactly one of `chosen` holds, and x is the value in its position. The solver takes this as it is,
% and needs nothing else to keep x out of the holes of its domain.
predicate linear_choice(var int: x, array[int] of int: values, array[int] of var bool: chosen);

test linear_bounded(var int: x) =
  assert(has_bounds(x), "a variable without bounds has no linear form here; give it a domain");

% Whether the unary encoding of x is worth its size.
test linear_is_small(var int: x) =
  if has_bounds(x) then ub(x) - lb(x) < 1000 /\ dom_size(x) <= 100 else false endif;

% For each value between the bounds of x, whether x takes it. The call is remembered, so all
% constraints on x share these Booleans.
function array[int] of var bool: linear_unary(var int: x) :: promise_total =
  let {
    constraint linear_bounded(x);
    set of int: span = lb(x)..ub(x);
    array[span] of var bool: takes;
    constraint forall(value in span diff dom(x))(not takes[value]);
    constraint linear_choice(x, [value | value in span], array1d(takes));
  } in takes;

function var bool: linear_takes(var int: x, int: value) =
  if not (value in dom(x)) then false
  elseif is_fixed(x) then true
  else linear_unary(x)[value]
  endif;

% switch -> excess <= 0, with the least factor that the bounds allow.
predicate linear_nonpositive_if(var int: excess, var bool: switch) =
  if is_fixed(switch) then (if fix(switch) then excess <= 0 else true endif)
  elseif ub(excess) <= 0 then true
  elseif lb(excess) > 0 then not switch
  else
    assert(ub(excess) < infinity,
           "a variable without bounds has no linear form under a condition; give it a domain",
           excess <= ub(excess) * (1 - bool2int(switch)))
  endif;

predicate linear_zero_if(var int: difference, var bool: switch) =
  linear_nonpositive_if(difference, switch) /\ linear_nonpositive_if(-difference, switch);

predicate linear_nonzero_if(var int: difference, var bool: switch) =
  if lb(difference) >= 0 then linear_nonpositive_if(1 - difference, switch)
  elseif ub(difference) <= 0 then linear_nonpositive_if(difference + 1, switch)
  else
    let { var bool: below; var bool: above } in
    bool2int(below) + bool2int(above) = bool2int(switch) /\
    linear_nonpositive_if(difference + 1, below) /\
    linear_nonpositive_if(1 - difference, above)
  endif;
