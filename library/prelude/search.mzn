% Annotations that guide the search. A solver sees the variables of any array as a flat list.

annotation seq_search(array[int] of ann: searches);

annotation int_search(array[$U] of var int: x, ann: select, ann: choice, ann: explore);
annotation bool_search(array[$U] of var bool: x, ann: select, ann: choice, ann: explore);
annotation set_search(array[$U] of var set of int: x, ann: select, ann: choice, ann: explore);
annotation float_search(
    array[$U] of var float: x, float: precision, ann: select, ann: choice, ann: explore);

% An absent variable is searched as if it were zero.
annotation int_search(array[$U] of var opt int: x, ann: select, ann: choice, ann: explore) =
  int_search([e default 0 | e in x], select, choice, explore);
annotation bool_search(array[$U] of var opt bool: x, ann: select, ann: choice, ann: explore) =
  bool_search([e default false | e in x], select, choice, explore);
annotation float_search(
    array[$U] of var opt float: x, float: precision, ann: select, ann: choice, ann: explore) =
  float_search([e default 0.0 | e in x], precision, select, choice, explore);

annotation int_search(array[$U] of var opt int: x, ann: select, ann: choice) =
  int_search(x, select, choice, complete);
annotation bool_search(array[$U] of var opt bool: x, ann: select, ann: choice) =
  bool_search(x, select, choice, complete);
annotation set_search(array[$U] of var set of int: x, ann: select, ann: choice) =
  set_search(x, select, choice, complete);
annotation float_search(array[$U] of var opt float: x, float: precision, ann: select, ann: choice) =
  float_search(x, precision, select, choice, complete);

% Which variable to branch on.
annotation input_order;
annotation first_fail;
annotation anti_first_fail;
annotation smallest;
annotation largest;
annotation occurrence;
annotation most_constrained;
annotation max_regret;
annotation dom_w_deg;
annotation impact;

% Which values to try first.
annotation indomain;
annotation indomain_min;
annotation indomain_max;
annotation indomain_middle;
annotation indomain_median;
annotation indomain_random;
annotation indomain_split;
annotation indomain_split_random;
annotation indomain_reverse_split;
annotation indomain_interval;
annotation outdomain_min;
annotation outdomain_max;
annotation outdomain_median;
annotation outdomain_random;

annotation complete;

annotation restart_none;
annotation restart_constant(int: scale);
annotation restart_linear(int: scale);
annotation restart_luby(int: scale);
annotation restart_geometric(float: base, int: scale);

% At each restart, a variable keeps its value in the last solution with this chance in a hundred.
annotation relax_and_reconstruct(array[int] of var int: x, int: percentage);
annotation relax_and_reconstruct(
    array[int] of var int: x, int: percentage, array[int] of int: start);

annotation warm_start_array(array[int] of ann: starts);
annotation warm_start(array[int] of var bool: x, array[int] of bool: values);
annotation warm_start(array[int] of var int: x, array[int] of int: values);
annotation warm_start(array[int] of var float: x, array[int] of float: values);
annotation warm_start(array[int] of var set of int: x, array[int] of set of int: values);

% A variable whose value is absent is left out.
annotation warm_start(array[int] of var $T: x, array[int] of opt $T: values) =
  let {
    any: variables = array1d(x);
    any: starts = array1d(values);
    set of int: given = {k | k in index_set(starts) where occurs(starts[k])};
  } in warm_start([variables[k] | k in given], [deopt(starts[k]) | k in given]);
