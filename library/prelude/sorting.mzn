% Sorting. It is ascending and stable.

function array[$$E] of $T: sort(array[$$E] of $T: x) :: mzn_builtin("sort");
function array[$$E] of any $T: sort_by(array[$$E] of any $T: x, array[$$E] of $V: keys)
  :: mzn_builtin("sort_by");

% The indices of x in the order of their elements.
function array[int] of $$E: arg_sort(array[$$E] of $T: x) = sort_by(set2array(index_set(x)), array1d(x));
