%! output {Day(1), Day(2), Off} 2 Off
enum Shift = Day(1..2) ++ {Off};
output ["\(Shift) \(Day^-1(Day(2))) \(enum_next(Day(2)))"];
