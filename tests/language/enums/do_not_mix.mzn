%! error cannot mix different enums
enum E = {A, B};
enum F = {C, D};
set of E: s = {A} union {C};
