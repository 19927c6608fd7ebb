%! solution b = <>; all = true; any_true = false; negated = <>;
%! solution b = false; all = false; any_true = false; negated = true;
%! solution b = true; all = true; any_true = true; negated = false;
var opt bool: b;
var bool: all;
var bool: any_true;
var opt bool: negated;
constraint all = (b /\ true) /\ any_true = exists([b, false]) /\ negated = (not b);
