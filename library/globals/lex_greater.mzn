% xs comes after ys in a dictionary. Their lengths and index sets may differ.

include "lex_less.mzn";

predicate lex_greater(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_less_bool(array1d(ys), array1d(xs));
predicate lex_greater(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_less_int(array1d(ys), array1d(xs));
predicate lex_greater(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_less_float(array1d(ys), array1d(xs));
predicate lex_greater(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_less_set(array1d(ys), array1d(xs));
