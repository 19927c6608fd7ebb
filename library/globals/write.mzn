% `after` is `before` with the value written at the index. An index out of range changes nothing.

predicate write(array[$$E] of var int: before, var int: index, var int: value,
                array[$$E] of var int: after) =
  assert(index_set(before) = index_set(after), "write: the two arrays must have the same index set",
         fzn_write(before, index, value, after));

function array[$$E] of var int: write(array[$$E] of var int: before, var int: index,
                                      var int: value) =
  array1d(index_set(before),
          [if index = i then value else before[i] endif | i in index_set(before)]);

predicate fzn_write(array[int] of var int: before, var int: index, var int: value,
                    array[int] of var int: after) =
  forall(i in index_set(before))(after[i] = if index = i then value else before[i] endif);
