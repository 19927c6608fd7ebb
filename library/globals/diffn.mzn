% No two rectangles overlap. Rectangle i has its lower left corner at (x[i], y[i]) and the size
% dx[i] by dy[i]. Under diffn_nonstrict, one with a side of 0 may lie anywhere.

predicate diffn(array[int] of var int: x, array[int] of var int: y, array[int] of var int: dx,
                array[int] of var int: dy) =
  nz_rectangles_fit(x, y, dx, dy) /\ fzn_diffn(array1d(x), array1d(y), array1d(dx), array1d(dy));

predicate diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
                          array[int] of var int: dx, array[int] of var int: dy) =
  nz_rectangles_fit(x, y, dx, dy) /\
  fzn_diffn_nonstrict(array1d(x), array1d(y), array1d(dx), array1d(dy));

predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y, array[int] of var int: dx,
                    array[int] of var int: dy) =
  forall(i, j in index_set(x) where i < j)(
    x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/ y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i]
  );

predicate fzn_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
                              array[int] of var int: dx, array[int] of var int: dy) =
  if forall(side in dx ++ dy)(lb(side) > 0) then fzn_diffn(x, y, dx, dy)
  else
    forall(i, j in index_set(x) where i < j)(
      dx[i] = 0 \/ dy[i] = 0 \/ dx[j] = 0 \/ dy[j] = 0 \/
      x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/ y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i]
    )
  endif;

test nz_rectangles_fit(array[int] of var int: x, array[int] of var int: y,
                       array[int] of var int: dx, array[int] of var int: dy) =
  assert(index_set(y) = index_set(x) /\ index_set(dx) = index_set(x) /\
           index_set(dy) = index_set(x),
         "diffn: the coordinates and the sizes must have the same index set");
