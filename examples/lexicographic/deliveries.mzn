% Load parcels onto vans. Few vans matter most; then the heaviest van should be light; then the
% vans should call at few districts.
int: vans;
int: capacity;
array[int] of int: weight;
set of int: Parcel = index_set(weight);
array[Parcel] of int: district;
set of int: Van = 1..vans;

array[Parcel] of var Van: van;
array[Van] of var 0..capacity: load = [sum (p in Parcel) (weight[p] * (van[p] = v)) | v in Van];

% The vans are alike, so each parcel opens at most the next one.
constraint forall (p in Parcel) (van[p] <= 1 + max([0] ++ [van[q] | q in 1..p - 1]));

var int: vans_used = max(van);
var int: heaviest = max(load);
var int: stops = count (v in Van, d in array2set(district)) (
  exists (p in Parcel where district[p] = d) (van[p] = v)
);

predicate better_than(int: old_vans, int: old_heaviest, int: old_stops) =
  vans_used < old_vans
  \/ (vans_used = old_vans /\ heaviest < old_heaviest)
  \/ (vans_used = old_vans /\ heaviest = old_heaviest /\ stops < old_stops);

solve :: int_search(van, input_order, indomain_max) satisfy;
