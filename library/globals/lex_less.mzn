% xs comes before ys in a dictionary. Their lengths and index sets may differ.

include "nz_order.mzn";

predicate lex_less(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_less_bool(array1d(xs), array1d(ys));
predicate lex_less(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_less_int(array1d(xs), array1d(ys));
predicate lex_less(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_less_float(array1d(xs), array1d(ys));
predicate lex_less(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_less_set(array1d(xs), array1d(ys));

predicate fzn_lex_less_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  nz_lex(xs, ys, true);
predicate fzn_lex_less_int(array[int] of var int: xs, array[int] of var int: ys) =
  nz_lex(xs, ys, true);
predicate fzn_lex_less_float(array[int] of var float: xs, array[int] of var float: ys) =
  nz_lex(xs, ys, true);
predicate fzn_lex_less_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  nz_lex(xs, ys, true);

% Older spellings.
predicate lex_lt(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_less_bool(array1d(xs), array1d(ys));
predicate lex_lt(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_less_int(array1d(xs), array1d(ys));
predicate lex_lt(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_less_float(array1d(xs), array1d(ys));
predicate lex_lt(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_less_set(array1d(xs), array1d(ys));
predicate lex_less_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_less_bool(array1d(xs), array1d(ys));
predicate lex_less_int(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_less_int(array1d(xs), array1d(ys));
predicate lex_less_float(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_less_float(array1d(xs), array1d(ys));
predicate lex_less_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_less_set(array1d(xs), array1d(ys));
predicate lex_lt_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_less_bool(array1d(xs), array1d(ys));
predicate lex_lt_int(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_less_int(array1d(xs), array1d(ys));
predicate lex_lt_float(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_less_float(array1d(xs), array1d(ys));
predicate lex_lt_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_less_set(array1d(xs), array1d(ys));
