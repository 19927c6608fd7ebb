% `total` is the sum of the weights whose indices are in sets[i].

predicate sum_pred(var $$X: i, array[$$X] of set of $$Y: sets, array[$$Y] of int: weight,
                   var int: total) =
  fzn_sum_pred(i, sets, weight, total);

predicate fzn_sum_pred(var int: i, array[int] of set of int: sets, array[int] of int: weight,
                       var int: total) =
  total = array1d(index_set(sets), [sum(j in s)(weight[j]) | s in sets])[i];
