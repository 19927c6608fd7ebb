% Put each course in a period, so that the students of every degree have an even workload.
include "bin_packing_load.mzn";

int: periods;
set of int: Period = 1..periods;

array[int] of int: credits;
set of int: Course = index_set(credits);
% The period in which the teacher would rather not give the course, or 0.
array[Course] of 0..periods: unwanted;
% Each row names a course and one that builds on it.
array[int, 1..2] of Course: prerequisites;

array[int] of set of Course: courses_of;
set of int: Degree = index_set(courses_of);
array[Degree] of int: total = [sum (c in courses_of[d]) (credits[c]) | d in Degree];

array[Course] of var Period: period;
array[Degree, Period] of var 0..max(total): load;

constraint forall (p in index_set_1of2(prerequisites)) (
  period[prerequisites[p, 1]] < period[prerequisites[p, 2]]
);

constraint forall (d in Degree) (
  bin_packing_load(
    [load[d, p] | p in Period],
    [period[c] | c in courses_of[d]],
    [credits[c] | c in courses_of[d]]
  )
);

var int: imbalance = sum (d in Degree, p in Period) (
  let { var int: excess = abs(load[d, p] - total[d] div periods) } in excess * excess
);
var int: complaints = count (c in Course) (period[c] = unwanted[c]);
var int: cost = imbalance + 5 * complaints;

% Neighbourhoods: each keeps most of the incumbent, and leaves the rest to the solver.

% Frees the courses of one period, and about one in ten of the others.
predicate free_period(Period: freed) =
  forall (c in Course where sol(period[c]) != freed /\ uniform(1, 10) > 1) (
    period[c] = sol(period[c])
  );

predicate free_degree(Degree: freed) =
  forall (c in Course diff courses_of[freed]) (period[c] = sol(period[c]));

solve :: int_search(period, first_fail, indomain_min) minimize cost;

output ["cost = \(cost);\nperiod = \(period);\n"];
