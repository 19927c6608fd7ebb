%! solution x = A;
enum E = {A, B, C};
var E: x;
constraint card(x..B) = 2;
