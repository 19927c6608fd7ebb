%! solution x = 2; y = 2;
type Small = 1..3;
type Choice = var Small;
var Small: x;
Choice: y;
par Choice: z = 2;
constraint x = y /\ y = z;
