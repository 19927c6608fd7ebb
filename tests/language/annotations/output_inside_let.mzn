%! error not supported inside a `let`
constraint let { var 1..3: x :: output } in x > 1;
