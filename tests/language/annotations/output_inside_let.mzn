%! trace `x` is not printed
%! satisfiable
constraint let { var 1..3: x :: output } in x > 1;
