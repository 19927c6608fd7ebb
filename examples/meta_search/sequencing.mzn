% Jobs run one after another on one machine. A late job costs its weight for each hour of delay.
% The other files of this folder each add a solve item to this model.
include "all_different.mzn";
include "meta_search.mzn";

int: n;
set of int: Job = 1..n;
array[Job] of int: hours = [1 + j * 7 mod 9 | j in Job];
array[Job] of int: due = [j * 37 mod (4 * n) | j in Job];
array[Job] of int: weight = [1 + j * 5 mod 7 | j in Job];

array[Job] of var Job: queue;
constraint all_different(queue);

array[Job] of var int: delay =
  [max(0, sum (earlier in 1..place) (hours[queue[earlier]]) - due[queue[place]]) | place in Job];
var int: cost = sum (place in Job) (weight[queue[place]] * delay[place]);
var int: late_jobs = count (d in delay) (d > 0);
var int: longest_delay = max(delay);

ann: any_order = int_search(queue, input_order, indomain_random);

output ["cost \(cost), \(late_jobs) late, by at most \(longest_delay): \(queue)\n"];
