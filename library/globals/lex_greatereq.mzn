% xs equals ys or comes after it in a dictionary. Their lengths and index sets may differ.

include "lex_lesseq.mzn";

predicate lex_greatereq(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_lesseq_bool(array1d(ys), array1d(xs));
predicate lex_greatereq(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_lesseq_int(array1d(ys), array1d(xs));
predicate lex_greatereq(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_lesseq_float(array1d(ys), array1d(xs));
predicate lex_greatereq(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_lesseq_set(array1d(ys), array1d(xs));
