% Arrays: their shape, and new arrays made of old ones.

function int: length(array[$U] of any $T: x) :: mzn_builtin("length");
test index_sets_agree(array[$U] of any $T: x, array[$W] of any $V: y)
  :: mzn_builtin("index_sets_agree");
test has_index(int: i, array[int] of any $T: x) = i in index_set(x);

function set of $$E: index_set(array[$$E] of any $T: x) :: mzn_builtin("index_set_1");
function set of $$E: index_set_1of2(array[$$E, int] of any $T: x) :: mzn_builtin("index_set_1");
function set of $$E: index_set_2of2(array[int, $$E] of any $T: x) :: mzn_builtin("index_set_2");
function set of $$E: index_set_1of3(array[$$E, int, int] of any $T: x)
  :: mzn_builtin("index_set_1");
function set of $$E: index_set_2of3(array[int, $$E, int] of any $T: x)
  :: mzn_builtin("index_set_2");
function set of $$E: index_set_3of3(array[int, int, $$E] of any $T: x)
  :: mzn_builtin("index_set_3");
function set of $$E: index_set_1of4(array[$$E, int, int, int] of any $T: x)
  :: mzn_builtin("index_set_1");
function set of $$E: index_set_2of4(array[int, $$E, int, int] of any $T: x)
  :: mzn_builtin("index_set_2");
function set of $$E: index_set_3of4(array[int, int, $$E, int] of any $T: x)
  :: mzn_builtin("index_set_3");
function set of $$E: index_set_4of4(array[int, int, int, $$E] of any $T: x)
  :: mzn_builtin("index_set_4");
function set of $$E: index_set_1of5(array[$$E, int, int, int, int] of any $T: x)
  :: mzn_builtin("index_set_1");
function set of $$E: index_set_2of5(array[int, $$E, int, int, int] of any $T: x)
  :: mzn_builtin("index_set_2");
function set of $$E: index_set_3of5(array[int, int, $$E, int, int] of any $T: x)
  :: mzn_builtin("index_set_3");
function set of $$E: index_set_4of5(array[int, int, int, $$E, int] of any $T: x)
  :: mzn_builtin("index_set_4");
function set of $$E: index_set_5of5(array[int, int, int, int, $$E] of any $T: x)
  :: mzn_builtin("index_set_5");
function set of $$E: index_set_1of6(array[$$E, int, int, int, int, int] of any $T: x)
  :: mzn_builtin("index_set_1");
function set of $$E: index_set_2of6(array[int, $$E, int, int, int, int] of any $T: x)
  :: mzn_builtin("index_set_2");
function set of $$E: index_set_3of6(array[int, int, $$E, int, int, int] of any $T: x)
  :: mzn_builtin("index_set_3");
function set of $$E: index_set_4of6(array[int, int, int, $$E, int, int] of any $T: x)
  :: mzn_builtin("index_set_4");
function set of $$E: index_set_5of6(array[int, int, int, int, $$E, int] of any $T: x)
  :: mzn_builtin("index_set_5");
function set of $$E: index_set_6of6(array[int, int, int, int, int, $$E] of any $T: x)
  :: mzn_builtin("index_set_6");

% The same elements, in row-major order, under other index sets.
function array[int] of any $T: array1d(array[$U] of any $T: x) :: mzn_builtin("array1d");
function array[$$E] of any $T: array1d(set of $$E: S1, array[$U] of any $T: x)
  :: mzn_builtin("array_nd");
function array[$$E, $$F] of any $T: array2d(set of $$E: S1, set of $$F: S2, array[$U] of any $T: x)
  :: mzn_builtin("array_nd");
function array[$$E, $$F, $$G] of any $T: array3d(
    set of $$E: S1, set of $$F: S2, set of $$G: S3, array[$U] of any $T: x)
  :: mzn_builtin("array_nd");
function array[$$E, $$F, $$G, $$H] of any $T: array4d(
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4, array[$U] of any $T: x)
  :: mzn_builtin("array_nd");
function array[$$E, $$F, $$G, $$H, $$I] of any $T: array5d(
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4, set of $$I: S5,
    array[$U] of any $T: x) :: mzn_builtin("array_nd");
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: array6d(
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4, set of $$I: S5, set of $$J: S6,
    array[$U] of any $T: x) :: mzn_builtin("array_nd");
function array[$U] of any $T: arrayXd(array[$U] of any $V: shape, array[$W] of any $T: x)
  :: mzn_builtin("reshape_like");

% Element k of x goes to the index (I1[k], I2[k], ...). The indices must fill a box exactly.
function array[$$E] of any $T: arrayNd(
    array[int] of $$E: I1, array[int] of any $T: x) =
  [I1[k]: x[k] | k in index_set(x)];
function array[$$E, $$F] of any $T: arrayNd(
    array[int] of $$E: I1, array[int] of $$F: I2, array[int] of any $T: x) =
  [(I1[k], I2[k]): x[k] | k in index_set(x)];
function array[$$E, $$F, $$G] of any $T: arrayNd(
    array[int] of $$E: I1, array[int] of $$F: I2, array[int] of $$G: I3,
    array[int] of any $T: x) =
  [(I1[k], I2[k], I3[k]): x[k] | k in index_set(x)];
function array[$$E, $$F, $$G, $$H] of any $T: arrayNd(
    array[int] of $$E: I1, array[int] of $$F: I2, array[int] of $$G: I3,
    array[int] of $$H: I4, array[int] of any $T: x) =
  [(I1[k], I2[k], I3[k], I4[k]): x[k] | k in index_set(x)];
function array[$$E, $$F, $$G, $$H, $$I] of any $T: arrayNd(
    array[int] of $$E: I1, array[int] of $$F: I2, array[int] of $$G: I3,
    array[int] of $$H: I4, array[int] of $$I: I5, array[int] of any $T: x) =
  [(I1[k], I2[k], I3[k], I4[k], I5[k]): x[k] | k in index_set(x)];
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: arrayNd(
    array[int] of $$E: I1, array[int] of $$F: I2, array[int] of $$G: I3,
    array[int] of $$H: I4, array[int] of $$I: I5, array[int] of $$J: I6,
    array[int] of any $T: x) =
  [(I1[k], I2[k], I3[k], I4[k], I5[k], I6[k]): x[k] | k in index_set(x)];

% The rows and the columns are named by lists of consecutive indices.
function array[$$E, $$F] of any $T: array2d(
    array[int] of $$E: rows, array[int] of $$F: columns, array[int] of any $T: x) =
  arrayNd([r | r in rows, c in columns], [c | r in rows, c in columns], x);

% The part of x within a box, which has one range to a dimension, under new index sets.
function array[$U] of any $T: mzn_slice(
    array[$U] of any $T: x, array[int] of set of int: box, array[int] of bool: kept)
  :: mzn_builtin("slice");
function array[$$E] of any $T: slice_1d(
    array[$U] of any $T: x, array[int] of set of int: box, set of $$E: S1) =
  array1d(S1, mzn_slice(x, box, [true | range in box]));
function array[$$E, $$F] of any $T: slice_2d(
    array[$U] of any $T: x, array[int] of set of int: box, set of $$E: S1, set of $$F: S2) =
  array2d(S1, S2, mzn_slice(x, box, [true | range in box]));
function array[$$E, $$F, $$G] of any $T: slice_3d(
    array[$U] of any $T: x, array[int] of set of int: box,
    set of $$E: S1, set of $$F: S2, set of $$G: S3) =
  array3d(S1, S2, S3, mzn_slice(x, box, [true | range in box]));
function array[$$E, $$F, $$G, $$H] of any $T: slice_4d(
    array[$U] of any $T: x, array[int] of set of int: box,
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4) =
  array4d(S1, S2, S3, S4, mzn_slice(x, box, [true | range in box]));
function array[$$E, $$F, $$G, $$H, $$I] of any $T: slice_5d(
    array[$U] of any $T: x, array[int] of set of int: box,
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4, set of $$I: S5) =
  array5d(S1, S2, S3, S4, S5, mzn_slice(x, box, [true | range in box]));
function array[$$E, $$F, $$G, $$H, $$I, $$J] of any $T: slice_6d(
    array[$U] of any $T: x, array[int] of set of int: box,
    set of $$E: S1, set of $$F: S2, set of $$G: S3, set of $$H: S4, set of $$I: S5,
    set of $$J: S6) =
  array6d(S1, S2, S3, S4, S5, S6, mzn_slice(x, box, [true | range in box]));

function array[$$F] of any $T: row(array[$$E, $$F] of any $T: x, $$E: r) = x[r, ..];
function array[$$E] of any $T: col(array[$$E, $$F] of any $T: x, $$F: c) = x[.., c];

function array[$$E] of any $T: reverse(array[$$E] of any $T: x) :: mzn_builtin("reverse");

function var bool: 'in'(any $T: x, array[$U] of any $T: y) = exists(e in y)(e = x);
predicate has_element($T: e, array[int] of any $T: x) = e in x;

% Array access as a function.
function var $T: element(var $$E: i, array[$$E] of var $T: x) = x[i];
function var opt $T: element(var opt $$E: i, array[$$E] of var opt $T: x) = x[i];
function var $T: element(var $$E: i, var $$F: j, array[$$E, $$F] of var $T: x) = x[i, j];
function var opt $T: element(var opt $$E: i, var opt $$F: j, array[$$E, $$F] of var opt $T: x) =
  x[i, j];

% y is the first element of x whose condition holds.
predicate if_then_else(array[int] of var bool: conditions, array[int] of any $T: x, any $T: y) =
  forall(k in index_set(conditions))(
    conditions[k] -> y = x[k] \/ exists(j in index_set(conditions) where j < k)(conditions[j]));
