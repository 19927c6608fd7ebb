%! output x is 2
var 2..3: x;
constraint x < 3 /\ output_to_section("note", "x is \(x)");
