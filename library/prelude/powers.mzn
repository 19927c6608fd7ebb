% Powers and roots.

function int: pow(int: x, int: y) :: mzn_builtin("int_pow");
function float: pow(float: x, float: y) :: mzn_builtin("float_pow");
function var int: '^'(var int: x, var int: y) = pow(x, y);
function var float: '^'(var float: x, var float: y) = pow(x, y);

% A negative power is `1 div` the positive one.
function var int: pow(var int: x, var int: y) =
  if is_fixed(x) /\ is_fixed(y) then pow(fix(x), fix(y))
  elseif lb(y) >= 0 then mzn_natural_power(x, y)
  else
    let { constraint x != 0 \/ y >= 0 } in
    mzn_natural_power(if y < 0 /\ abs(x) > 1 then 0 else x endif, abs(y))
  endif;

function var int: mzn_natural_power(var int: x, var int: y) =
  if is_fixed(y) then mzn_fixed_power(x, fix(y))
  elseif is_fixed(x) /\ ub(y) <= 62 /\ ub(y) * log2(max(abs(fix(x)), 1)) < 31 then
    [k: pow(fix(x), k) | k in lb(y)..ub(y)][y]
  else mzn_power_by_bits(x, y, ub(y))
  endif;

function var $T: mzn_fixed_power(var $T: x, int: y) =
  if y = 0 then 1
  elseif y = 1 then x
  elseif y mod 2 = 1 then x * mzn_fixed_power(x, y - 1)
  else let { var $T: root = mzn_fixed_power(x, y div 2) } in root * root
  endif;

% No step exceeds the result in size, so a solver's integers suffice if they hold the result.
function var int: mzn_power_by_bits(var int: x, var int: y, int: most) =
  if most = 0 then 1
  else
    let { var int: root = mzn_power_by_bits(x, y div 2, min(most, 2 ^ 62) div 2) } in
    root * root * if y mod 2 = 1 then x else 1 endif
  endif;

function var float: pow(var float: x, var float: y) =
  if is_fixed(x) /\ is_fixed(y) then pow(fix(x), fix(y))
  elseif is_fixed(y) then mzn_real_power(x, fix(y))
  elseif lb(x) > 0.0 then exp(y * ln(x))
  else
    let {
      var int: whole = floor(y);
      constraint x > 0.0 \/ (x = 0.0 /\ y >= 0.0) \/ (x < 0.0 /\ y = whole);
      var float: size = exp(y * ln(if x = 0.0 then 1.0 else abs(x) endif));
    } in
    if x = 0.0 /\ y > 0.0 then 0.0 elseif x < 0.0 /\ whole mod 2 != 0 then -size else size endif
  endif;

function var float: mzn_real_power(var float: x, float: y) =
  if y < 0.0 then 1.0 / mzn_real_power(x, -y)
  elseif y = floor(y) then mzn_fixed_power(x, floor(y))
  elseif y = 0.5 then sqrt(x)
  else
    let { constraint x >= 0.0 } in
    if x > 0.0 then exp(y * ln(x)) else 0.0 endif
  endif;
