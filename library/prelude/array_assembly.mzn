% Arrays that are put together from parts of others.

% The indices of the dimension that grows start at 1. The other index sets must agree.
function array[int] of any $T: '++'(array[int] of any $T: x, array[int] of any $T: y)
  :: mzn_builtin("array_concat");
function array[int, $$F] of any $T: '++'(
    array[int, $$F] of any $T: x, array[int, $$F] of any $T: y)
  :: mzn_builtin("array_concat");
function array[int, $$F, $$G] of any $T: '++'(
    array[int, $$F, $$G] of any $T: x, array[int, $$F, $$G] of any $T: y)
  :: mzn_builtin("array_concat");
function array[int, $$F, $$G, $$H] of any $T: '++'(
    array[int, $$F, $$G, $$H] of any $T: x, array[int, $$F, $$G, $$H] of any $T: y)
  :: mzn_builtin("array_concat");
function array[int, $$F, $$G, $$H, $$I] of any $T: '++'(
    array[int, $$F, $$G, $$H, $$I] of any $T: x,
    array[int, $$F, $$G, $$H, $$I] of any $T: y)
  :: mzn_builtin("array_concat");
function array[int, $$F, $$G, $$H, $$I, $$J] of any $T: '++'(
    array[int, $$F, $$G, $$H, $$I, $$J] of any $T: x,
    array[int, $$F, $$G, $$H, $$I, $$J] of any $T: y)
  :: mzn_builtin("array_concat");

function array[$U] of any $T: mzn_concat_along(
    array[$U] of any $T: x, array[$U] of any $T: y, int: dimension) :: mzn_builtin("concat_along");
function array[$U] of any $T: concat_index_1(array[$U] of any $T: x, array[$U] of any $T: y) =
  mzn_concat_along(x, y, 1);
function array[$U] of any $T: concat_index_2(array[$U] of any $T: x, array[$U] of any $T: y) =
  mzn_concat_along(x, y, 2);
function array[$U] of any $T: concat_index_3(array[$U] of any $T: x, array[$U] of any $T: y) =
  mzn_concat_along(x, y, 3);
function array[$U] of any $T: concat_index_4(array[$U] of any $T: x, array[$U] of any $T: y) =
  mzn_concat_along(x, y, 4);
function array[$U] of any $T: concat_index_5(array[$U] of any $T: x, array[$U] of any $T: y) =
  mzn_concat_along(x, y, 5);
function array[$U] of any $T: concat_index_6(array[$U] of any $T: x, array[$U] of any $T: y) =
  mzn_concat_along(x, y, 6);

% Keeps the given indices of one dimension, and renumbers them from 1.
function array[$U] of any $T: mzn_select_along(
    array[$U] of any $T: x, array[int] of int: indices, int: dimension)
  :: mzn_builtin("select_along");
function array[$U] of any $T: select_from_index_1(array[$U] of any $T: x, array[int] of int: kept) =
  mzn_select_along(x, kept, 1);
function array[$U] of any $T: select_from_index_2(array[$U] of any $T: x, array[int] of int: kept) =
  mzn_select_along(x, kept, 2);
function array[$U] of any $T: select_from_index_3(array[$U] of any $T: x, array[int] of int: kept) =
  mzn_select_along(x, kept, 3);
function array[$U] of any $T: select_from_index_4(array[$U] of any $T: x, array[int] of int: kept) =
  mzn_select_along(x, kept, 4);
function array[$U] of any $T: select_from_index_5(array[$U] of any $T: x, array[int] of int: kept) =
  mzn_select_along(x, kept, 5);
function array[$U] of any $T: select_from_index_6(array[$U] of any $T: x, array[int] of int: kept) =
  mzn_select_along(x, kept, 6);

% From arrays with the same index sets to one array of tuples, and back.
function array[$U] of tuple(any $A, any $B): zip(
    array[$U] of any $A: a, array[$U] of any $B: b) =
  let { any: left = array1d(mzn_same_shaped(a, b)); any: right = array1d(b) } in
  arrayXd(a, [(left[k], right[k]) | k in index_set(left)]);
function tuple(array[$U] of any $A, array[$U] of any $B):
    unzip(array[$U] of tuple(any $A, any $B): x) =
  (arrayXd(x, [t.1 | t in x]), arrayXd(x, [t.2 | t in x]));
function array[$U] of tuple(any $A, any $B, any $C): zip(
    array[$U] of any $A: a, array[$U] of any $B: b, array[$U] of any $C: c) =
  arrayXd(a, [(head.1, head.2, pair.2) |
              pair in zip(zip(a, b), c), head = pair.1]);
function tuple(array[$U] of any $A, array[$U] of any $B, array[$U] of any $C):
    unzip(array[$U] of tuple(any $A, any $B, any $C): x) =
  (arrayXd(x, [t.1 | t in x]), arrayXd(x, [t.2 | t in x]), arrayXd(x, [t.3 | t in x]));
function array[$U] of tuple(any $A, any $B, any $C, any $D): zip(
    array[$U] of any $A: a, array[$U] of any $B: b, array[$U] of any $C: c,
    array[$U] of any $D: d) =
  arrayXd(a, [(head.1, head.2, head.3, pair.2) |
              pair in zip(zip(a, b, c), d), head = pair.1]);
function tuple(array[$U] of any $A, array[$U] of any $B, array[$U] of any $C,
               array[$U] of any $D):
    unzip(array[$U] of tuple(any $A, any $B, any $C, any $D): x) =
  (arrayXd(x, [t.1 | t in x]), arrayXd(x, [t.2 | t in x]), arrayXd(x, [t.3 | t in x]),
   arrayXd(x, [t.4 | t in x]));
function array[$U] of tuple(any $A, any $B, any $C, any $D, any $E): zip(
    array[$U] of any $A: a, array[$U] of any $B: b, array[$U] of any $C: c,
    array[$U] of any $D: d, array[$U] of any $E: e) =
  arrayXd(a, [(head.1, head.2, head.3, head.4, pair.2) |
              pair in zip(zip(a, b, c, d), e), head = pair.1]);
function tuple(array[$U] of any $A, array[$U] of any $B, array[$U] of any $C,
               array[$U] of any $D, array[$U] of any $E):
    unzip(array[$U] of tuple(any $A, any $B, any $C, any $D, any $E): x) =
  (arrayXd(x, [t.1 | t in x]), arrayXd(x, [t.2 | t in x]), arrayXd(x, [t.3 | t in x]),
   arrayXd(x, [t.4 | t in x]), arrayXd(x, [t.5 | t in x]));
