% Rewrites FlatZinc for a mixed-integer solver: linear_NAME posts what NAME means.
%
% What remains are linear equations and inequalities, clauses, bool2int, bool_not, int2float and
% linear_choice. A body may post other builtins, which are rewritten in their turn, but never the
% one that it stands for. Every predicate here is called at the root.

include "linear/arithmetic.mzn";
include "linear/booleans.mzn";
include "linear/comparisons.mzn";
include "linear/encoding.mzn";
include "linear/floats.mzn";
include "linear/globals.mzn";
