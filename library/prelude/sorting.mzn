% Sorting. It is ascending and stable.

function array[int] of $T: sort(array[int] of $T: x) :: mzn_builtin("sort");
function array[int] of any $T: sort_by(array[int] of any $T: x, array[int] of $V: keys)
  :: mzn_builtin("sort_by");

% The indices of x in the order of their elements.
function array[int] of $$E: arg_sort(array[$$E] of $T: x) =
  sort_by(set2array(index_set(x)), x);
