%! unsatisfiable
function var int: some(int: k) = let { var 0..k: v } in v;
constraint some(3) != some(3);
