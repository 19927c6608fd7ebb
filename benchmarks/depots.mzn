% Which depots to open, and which one serves each shop. The figures follow from the two sizes.

int: depots;
int: shops;
set of int: Depots = 1..depots;
set of int: Shops = 1..shops;

function int: scatter(int: i, int: salt, int: size) = (i * i * 37 + i * salt * 101 + salt) mod size;

array[Shops] of int: demand = [5 + scatter(s, 3, 31) | s in Shops];
array[Depots] of int: rent = [300 + scatter(d, 5, 199) | d in Depots];
int: capacity = 2 * sum(demand) div depots;
array[Shops, Depots] of int: distance = array2d(Shops, Depots, [
  abs(scatter(s, 7, 97) - scatter(d, 11, 97)) + abs(scatter(s, 13, 89) - scatter(d, 17, 89))
  | s in Shops, d in Depots
]);

array[Depots] of var 0..1: open;
array[Shops] of var Depots: source;

constraint forall(d in Depots)(
  sum(s in Shops)(demand[s] * bool2int(source[s] = d)) <= capacity * open[d]
);

var int: cost =
  sum(d in Depots)(rent[d] * open[d]) + sum(s in Shops)(distance[s, source[s]]);
solve minimize cost;

% Only the shops of four depots, starting from the given one, may change their source.
predicate replan(int: first, int: stride) =
  let { set of int: region = {1 + (first + k * stride) mod depots | k in 0..3} } in
  forall(s in Shops where not (sol(source[s]) in region))(source[s] = sol(source[s]));
