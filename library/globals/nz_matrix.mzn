% Views of a matrix, for the constraints that order its rows and columns.

function array[int] of any $T: nz_column(array[int, int] of any $T: matrix, int: j) =
  [matrix[i, j] | i in index_set_1of2(matrix)];

function array[int, int] of any $T: nz_transposed(array[int, int] of any $T: matrix) =
  array2d(index_set_2of2(matrix), index_set_1of2(matrix),
          [matrix[i, j] | j in index_set_2of2(matrix), i in index_set_1of2(matrix)]);

% The columns in reverse order.
function array[int, int] of any $T: nz_mirrored(array[int, int] of any $T: matrix) =
  let { array[int] of int: columns = reverse([j | j in index_set_2of2(matrix)]) } in
  array2d(index_set_1of2(matrix), index_set_2of2(matrix),
          [matrix[i, j] | i in index_set_1of2(matrix), j in columns]);
