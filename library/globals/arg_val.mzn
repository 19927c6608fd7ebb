% The least index at which a value occurs. Where it does not, arg_val is undefined and arg_val_weak
% is absent.

include "arg_max.mzn";

function $$E: arg_val(array[$$E] of $T: xs, $T: value) =
  min([i | i in index_set(xs) where xs[i] = value]);

function var $$E: arg_val(array[$$E] of var opt $T: xs, var opt $T: value) =
  nz_first_true(array1d(index_set(xs), [x = value | x in xs]));

function var $$E: arg_val(array[$$E] of var set of $$V: xs, var set of $$V: value) =
  nz_first_true(array1d(index_set(xs), [x = value | x in xs]));

function opt $$E: arg_val_weak(array[$$E] of $T: xs, $T: value) =
  let { array[int] of $$E: places = [i | i in index_set(xs) where xs[i] = value] } in
  if length(places) = 0 then <> else places[1] endif;

function var opt $$E: arg_val_weak(array[$$E] of var opt $T: xs, var opt $T: value) =
  nz_first_true_weak(array1d(index_set(xs), [x = value | x in xs]));

function var opt $$E: arg_val_weak(array[$$E] of var set of $$V: xs, var set of $$V: value) =
  nz_first_true_weak(array1d(index_set(xs), [x = value | x in xs]));

function var $$E: nz_first_true(array[$$E] of var bool: holds) =
  let { constraint exists(holds) } in nz_arg_max_bool(holds);

function var opt $$E: nz_first_true_weak(array[$$E] of var bool: holds) =
  if length(holds) = 0 then <> elseif exists(holds) then nz_arg_max_bool(holds) else <> endif;
