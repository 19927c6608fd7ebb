% Breaks a symmetry among variables. Each row of `permutations` lists the indices of xs in some
% order. Moving the values from the places in one row to those in another never makes xs come
% earlier in a dictionary.

include "lex_lesseq.mzn";

predicate var_perm_sym(array[$$X] of var $$Y: xs, array[$$Z, $$X] of $$X: permutations) =
  assert(forall(r in index_set_1of2(permutations))(
           card(index_set_2of2(permutations)) = length(xs) /\
           {permutations[r, k] | k in index_set_2of2(permutations)} = index_set(xs)
         ),
         "var_perm_sym: each row must list every index of the variables once",
         fzn_var_perm_sym(xs, permutations));

predicate fzn_var_perm_sym(array[int] of var int: xs, array[int, int] of int: permutations) =
  forall(r in index_set_1of2(permutations))(
    let { array[int] of int: columns = arg_sort(permutations[r, ..]) } in
    forall(other in index_set_1of2(permutations) where other != r)(
      fzn_lex_lesseq_int(array1d(xs), [xs[permutations[other, k]] | k in columns])
    )
  );
