% Option types. An operator treats an absent operand as one that makes no difference where it can,
% and the weak operators, written with ~, let it spread to the result.

function var bool: occurs(var opt $T: x) :: mzn_builtin("occurs");
function var bool: absent(var opt $T: x) = not occurs(x);

function var $T: deopt(var opt $T: x) :: mzn_builtin("deopt");
function array[$U] of var $T: deopt(array[$U] of var opt $T: x) = arrayXd(x, [deopt(e) | e in x]);

% The value where `present` holds, and absent elsewhere.
function var opt $T: mzn_optional(var bool: present, var $T: value) :: mzn_builtin("make_optional");
% Like deopt, but defined on parameters too: it is the stand-in if x is known to be absent.
function var $T: mzn_payload(var opt $T: x, var $T: stand_in) :: mzn_builtin("payload");

function var bool: mzn_both_occur(var opt $T: x, var opt $T: y) = occurs(x) /\ occurs(y);

% Comparisons hold if either side is absent.
function var bool: '<'(var opt $$E: x, var opt $$E: y) =
  absent(x) \/ absent(y) \/ deopt(x) < deopt(y);
function var bool: '<'(var opt float: x, var opt float: y) =
  absent(x) \/ absent(y) \/ deopt(x) < deopt(y);
function var bool: '<='(var opt $$E: x, var opt $$E: y) =
  absent(x) \/ absent(y) \/ deopt(x) <= deopt(y);
function var bool: '<='(var opt float: x, var opt float: y) =
  absent(x) \/ absent(y) \/ deopt(x) <= deopt(y);
function var bool: '>'(var opt $$E: x, var opt $$E: y) =
  absent(x) \/ absent(y) \/ deopt(x) > deopt(y);
function var bool: '>'(var opt float: x, var opt float: y) =
  absent(x) \/ absent(y) \/ deopt(x) > deopt(y);
function var bool: '>='(var opt $$E: x, var opt $$E: y) =
  absent(x) \/ absent(y) \/ deopt(x) >= deopt(y);
function var bool: '>='(var opt float: x, var opt float: y) =
  absent(x) \/ absent(y) \/ deopt(x) >= deopt(y);
function var bool: '~='(var opt $T: x, var opt $T: y) =
  absent(x) \/ absent(y) \/ deopt(x) = deopt(y);
function var bool: '~!='(var opt $T: x, var opt $T: y) =
  absent(x) \/ absent(y) \/ deopt(x) != deopt(y);

function var bool: 'in'(var opt $$E: x, var set of $$E: s) = occurs(x) /\ deopt(x) in s;
function var bool: 'in'(var opt float: x, set of float: s) = occurs(x) /\ deopt(x) in s;

function var opt bool: 'not'(var opt bool: x) = mzn_optional(occurs(x), not mzn_payload(x, false));
function var bool: '/\'(var opt bool: x, var opt bool: y) = forall([x, y]);
function var bool: '\/'(var opt bool: x, var opt bool: y) = exists([x, y]);
function var bool: '->'(var opt bool: x, var opt bool: y) =
  absent(x) \/ absent(y) \/ (deopt(x) -> deopt(y));
function var bool: '<-'(var opt bool: x, var opt bool: y) =
  absent(x) \/ absent(y) \/ (deopt(x) <- deopt(y));
function var bool: '<->'(var opt bool: x, var opt bool: y) =
  absent(x) \/ absent(y) \/ (deopt(x) <-> deopt(y));
function var bool: 'xor'(var opt bool: x, var opt bool: y) =
  absent(x) \/ absent(y) \/ (deopt(x) xor deopt(y));

function var bool: forall(array[$U] of var opt bool: x) = forall(e in x)(absent(e) \/ deopt(e));
function var bool: exists(array[$U] of var opt bool: x) = exists(e in x)(occurs(e) /\ deopt(e));
function var int: count(array[$U] of var opt bool: x) = sum(e in x)(occurs(e) /\ deopt(e));
function var bool: xorall(array[$U] of var opt bool: x) =
  exists(e in x)(absent(e)) \/ xorall(e in x)(mzn_payload(e, false));
function var bool: iffall(array[$U] of var opt bool: x) =
  exists(e in x)(absent(e)) \/ iffall(e in x)(mzn_payload(e, false));
function var bool: clause(array[$U] of var opt bool: x, array[$V] of var opt bool: y) =
  exists(e in x)(absent(e) \/ deopt(e)) \/ exists(e in y)(absent(e) \/ not deopt(e));

function var int: '+'(var opt int: x, var opt int: y) = (x default 0) + (y default 0);
function var int: '*'(var opt int: x, var opt int: y) = (x default 1) * (y default 1);
function var int: '-'(var int: x, var opt int: y) = x - (y default 0);
function var opt int: '-'(var opt int: x, var opt int: y) =
  mzn_optional(occurs(x), mzn_payload(x, 0) - y);
function var int: 'div'(var int: x, var opt int: y) = x div (y default 1);
function var opt int: 'div'(var opt int: x, var opt int: y) =
  mzn_optional(occurs(x), mzn_payload(x, 0) div mzn_divisor(x, y));
function var opt int: '~div'(var opt int: x, var opt int: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0) div mzn_divisor(x, y));
function var opt int: 'mod'(var opt int: x, var opt int: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0) mod mzn_divisor(x, y));
function var opt int: '~+'(var opt int: x, var opt int: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0) + mzn_payload(y, 0));
function var opt int: '~-'(var opt int: x, var opt int: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0) - mzn_payload(y, 0));
function var opt int: '~*'(var opt int: x, var opt int: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0) * mzn_payload(y, 0));
function var opt int: '-'(var opt int: x) = mzn_optional(occurs(x), -mzn_payload(x, 0));
function var opt int: '+'(var opt int: x) = x;
function var opt int: abs(var opt int: x) = mzn_optional(occurs(x), abs(mzn_payload(x, 0)));
function var int: sum(array[$U] of var opt int: x) = sum(e in x)(e default 0);
function var int: product(array[$U] of var opt int: x) = product(e in x)(e default 1);

function var float: '+'(var opt float: x, var opt float: y) = (x default 0.0) + (y default 0.0);
function var float: '*'(var opt float: x, var opt float: y) = (x default 1.0) * (y default 1.0);
function var float: '-'(var float: x, var opt float: y) = x - (y default 0.0);
function var opt float: '-'(var opt float: x, var opt float: y) =
  mzn_optional(occurs(x), mzn_payload(x, 0.0) - y);
function var float: '/'(var float: x, var opt float: y) = x / (y default 1.0);
function var opt float: '/'(var opt float: x, var opt float: y) =
  mzn_optional(occurs(x), mzn_payload(x, 0.0) / mzn_divisor(x, y));
function var opt float: '~/'(var opt float: x, var opt float: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0.0) / mzn_divisor(x, y));
function var opt float: '~+'(var opt float: x, var opt float: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0.0) + mzn_payload(y, 0.0));
function var opt float: '~-'(var opt float: x, var opt float: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0.0) - mzn_payload(y, 0.0));
function var opt float: '~*'(var opt float: x, var opt float: y) =
  mzn_optional(mzn_both_occur(x, y), mzn_payload(x, 0.0) * mzn_payload(y, 0.0));
function var opt float: '-'(var opt float: x) = mzn_optional(occurs(x), -mzn_payload(x, 0.0));
function var opt float: '+'(var opt float: x) = x;
function var opt float: abs(var opt float: x) = mzn_optional(occurs(x), abs(mzn_payload(x, 0.0)));
function var float: sum(array[$U] of var opt float: x) = sum(e in x)(e default 0.0);
function var float: product(array[$U] of var opt float: x) = product(e in x)(e default 1.0);

% A division that does not take place cannot be undefined.
function var $T: mzn_divisor(var opt $T: dividend, var opt $T: divisor) =
  if mzn_both_occur(dividend, divisor) then mzn_payload(divisor, 1) else 1 endif;

function var opt int: floor(var opt float: x) = mzn_optional(occurs(x), floor(mzn_payload(x, 0.0)));
function var opt int: ceil(var opt float: x) = mzn_optional(occurs(x), ceil(mzn_payload(x, 0.0)));
function var opt int: round(var opt float: x) = mzn_optional(occurs(x), round(mzn_payload(x, 0.0)));

% The extreme of the elements that occur. If none does, it is undefined, or absent in the weak form.
function var $$E: min(array[$U] of var opt $$E: x) =
  let { constraint exists(e in x)(occurs(e)) } in mzn_min_occurring(x);
function var $$E: min(var opt $$E: x, var opt $$E: y) = min([x, y]);
function var opt $$E: min_weak(array[$U] of var opt $$E: x) =
  mzn_optional(exists(e in x)(occurs(e)), mzn_min_occurring(x));
function var float: min(array[$U] of var opt float: x) =
  let { constraint exists(e in x)(occurs(e)) } in mzn_min_occurring(x);
function var opt float: min_weak(array[$U] of var opt float: x) =
  mzn_optional(exists(e in x)(occurs(e)), mzn_min_occurring(x));
function var $T: mzn_min_occurring(array[$U] of var opt $T: x) =
  if length(x) = 0 then 0
  else
    let {
      any: neutral = if ub_array(x) < infinity then ub_array(x)
                     else max(e in x)(mzn_payload(e, 0))
                     endif;
    } in min(e in x)(e default neutral)
  endif;

function var $$E: max(array[$U] of var opt $$E: x) =
  let { constraint exists(e in x)(occurs(e)) } in mzn_max_occurring(x);
function var $$E: max(var opt $$E: x, var opt $$E: y) = max([x, y]);
function var opt $$E: max_weak(array[$U] of var opt $$E: x) =
  mzn_optional(exists(e in x)(occurs(e)), mzn_max_occurring(x));
function var float: max(array[$U] of var opt float: x) =
  let { constraint exists(e in x)(occurs(e)) } in mzn_max_occurring(x);
function var opt float: max_weak(array[$U] of var opt float: x) =
  mzn_optional(exists(e in x)(occurs(e)), mzn_max_occurring(x));
function var $T: mzn_max_occurring(array[$U] of var opt $T: x) =
  if length(x) = 0 then 0
  else
    let {
      any: neutral = if lb_array(x) > -infinity then lb_array(x)
                     else min(e in x)(mzn_payload(e, 0))
                     endif;
    } in max(e in x)(e default neutral)
  endif;

% Whether 0 may be a value of its own, rather than free to stand for absence.
test had_zero(var opt $T: x) = true;
test had_zero(array[$U] of var opt $T: x) = true;
