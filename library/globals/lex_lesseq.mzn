% xs equals ys or comes before it in a dictionary. Their lengths and index sets may differ.

include "nz_order.mzn";

predicate lex_lesseq(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_lesseq_bool(array1d(xs), array1d(ys));
predicate lex_lesseq(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_lesseq_int(array1d(xs), array1d(ys));
predicate lex_lesseq(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_lesseq_float(array1d(xs), array1d(ys));
predicate lex_lesseq(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_lesseq_set(array1d(xs), array1d(ys));

predicate fzn_lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  nz_lex(xs, ys, false);
predicate fzn_lex_lesseq_int(array[int] of var int: xs, array[int] of var int: ys) =
  nz_lex(xs, ys, false);
predicate fzn_lex_lesseq_float(array[int] of var float: xs, array[int] of var float: ys) =
  nz_lex(xs, ys, false);
predicate fzn_lex_lesseq_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  nz_lex(xs, ys, false);

% Older spellings.
predicate lex_leq(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_lesseq_bool(array1d(xs), array1d(ys));
predicate lex_leq(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_lesseq_int(array1d(xs), array1d(ys));
predicate lex_leq(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_lesseq_float(array1d(xs), array1d(ys));
predicate lex_leq(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_lesseq_set(array1d(xs), array1d(ys));
predicate lex_lesseq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_lesseq_bool(array1d(xs), array1d(ys));
predicate lex_lesseq_int(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_lesseq_int(array1d(xs), array1d(ys));
predicate lex_lesseq_float(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_lesseq_float(array1d(xs), array1d(ys));
predicate lex_lesseq_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_lesseq_set(array1d(xs), array1d(ys));
predicate lex_leq_bool(array[int] of var bool: xs, array[int] of var bool: ys) =
  fzn_lex_lesseq_bool(array1d(xs), array1d(ys));
predicate lex_leq_int(array[int] of var int: xs, array[int] of var int: ys) =
  fzn_lex_lesseq_int(array1d(xs), array1d(ys));
predicate lex_leq_float(array[int] of var float: xs, array[int] of var float: ys) =
  fzn_lex_lesseq_float(array1d(xs), array1d(ys));
predicate lex_leq_set(array[int] of var set of int: xs, array[int] of var set of int: ys) =
  fzn_lex_lesseq_set(array1d(xs), array1d(ys));
