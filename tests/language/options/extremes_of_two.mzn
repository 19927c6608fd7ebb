%! output B 3
enum E = {A, B};
opt int: none = <>;
output ["\(min(B, <>)) \(max(none, 3))"];
