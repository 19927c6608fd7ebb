% xs is one of the rows of the table. An absent element, of either, matches anything.

predicate table(array[$$E] of var int: xs, array[int, $$E] of int: tuples) = nz_table(xs, tuples);
predicate table(array[$$E] of var bool: xs, array[int, $$E] of bool: tuples) =
  nz_table_bool(xs, tuples);

predicate table(array[int] of var opt int: xs, array[int, int] of opt int: tuples) =
  nz_row_fits(length(xs), tuples) /\ fzn_table_int_opt(array1d(xs), nz_from_one(tuples));

predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: rows) =
  let { var index_set_1of2(rows): chosen } in
  forall(j in index_set(xs))(xs[j] = rows[chosen, j]);

predicate fzn_table_bool(array[int] of var bool: xs, array[int, int] of bool: rows) =
  let { var index_set_1of2(rows): chosen } in
  forall(j in index_set(xs))(xs[j] = rows[.., j][chosen]);

predicate fzn_table_int_reif(array[int] of var int: xs, array[int, int] of int: rows, var bool: b) =
  b <-> nz_is_row(xs, rows);

predicate fzn_table_bool_reif(array[int] of var bool: xs, array[int, int] of bool: rows,
                              var bool: b) =
  b <-> nz_is_row(xs, rows);

predicate fzn_table_int_opt(array[int] of var opt int: xs, array[int, int] of opt int: rows) =
  exists(i in index_set_1of2(rows))(
    forall(j in index_set(xs) where occurs(rows[i, j]))(absent(xs[j]) \/ xs[j] = rows[i, j])
  );

predicate nz_table(array[int] of var int: xs, array[int, int] of int: rows) =
  nz_row_fits(length(xs), rows) /\
  if length(rows) = 0 \/ is_fixed(xs) then nz_is_row(array1d(xs), nz_from_one(rows))
  elseif length(xs) = 1 then array1d(xs)[1] in array2set(array1d(rows))
  else fzn_table_int(array1d(xs), nz_from_one(rows))
  endif;

predicate nz_table_bool(array[int] of var bool: xs, array[int, int] of bool: rows) =
  nz_row_fits(length(xs), rows) /\
  if length(rows) = 0 \/ length(xs) = 1 \/ is_fixed(xs) then
    nz_is_row(array1d(xs), nz_from_one(rows))
  else fzn_table_bool(array1d(xs), nz_from_one(rows))
  endif;

predicate nz_is_row(array[int] of var $T: xs, array[int, int] of $T: rows) =
  exists(i in index_set_1of2(rows))(forall(j in index_set(xs))(xs[j] = rows[i, j]));

function array[int, int] of any $T: nz_from_one(array[int, int] of any $T: rows) =
  array2d(1..card(index_set_1of2(rows)), 1..card(index_set_2of2(rows)), rows);

test nz_row_fits(int: width, array[int, int] of any $T: rows) =
  assert(index_set_1of2(rows) = {} \/ card(index_set_2of2(rows)) = width,
         "table: the rows have \(card(index_set_2of2(rows))) columns, for \(width) variables");

% Older spellings.
predicate table_int(array[$$E] of var int: xs, array[int, $$E] of int: rows) = nz_table(xs, rows);
predicate table_bool(array[$$E] of var bool: xs, array[int, $$E] of bool: rows) =
  nz_table_bool(xs, rows);
