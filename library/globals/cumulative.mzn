% At no time do the running tasks together need more than the capacity. A task runs from its start
% up to, but not at, its start plus its duration. A task whose start is absent never runs.

include "all_different.mzn";
include "disjunctive.mzn";

predicate cumulative(array[int] of var int: start, array[int] of var int: duration,
                     array[int] of var int: resource, var int: capacity) =
  nz_tasks_fit(index_set(start), duration, resource) /\
  if length(start) = 0 then true
  else
    let {
      array[int] of int: tasks =
        [i | i in index_set(start) where ub(duration[i]) > 0 /\ ub(resource[i]) > 0];
    } in
    capacity >= 0 /\
    nz_cumulative([start[i] | i in tasks], [duration[i] | i in tasks], [resource[i] | i in tasks],
                  capacity)
  endif;

predicate cumulative(array[int] of var opt int: start, array[int] of var int: duration,
                     array[int] of var int: resource, var int: capacity) =
  nz_tasks_fit(index_set(start), duration, resource) /\
  if length(start) = 0 then true
  else fzn_cumulative_opt(array1d(start), array1d(duration), array1d(resource), capacity)
  endif;

% A bound for each time propagates better, but a long horizon makes too many of them.
predicate fzn_cumulative(array[int] of var int: start, array[int] of var int: duration,
                         array[int] of var int: resource, var int: capacity) =
  capacity >= 0 /\
  if length(start) = 0 then true
  elseif forall(i in index_set(start))(has_bounds(start[i]) /\ has_bounds(duration[i])) /\
         ub_array(start) + ub_array(duration) - lb_array(start) <= min(5000, 40 * length(start))
  then fzn_cumulative_time(start, duration, resource, capacity)
  else fzn_cumulative_task(start, duration, resource, capacity)
  endif;

predicate fzn_cumulative_time(array[int] of var int: start, array[int] of var int: duration,
                              array[int] of var int: resource, var int: capacity) =
  let {
    set of int: tasks = index_set(start);
    array[tasks] of int: opens = array1d(tasks, [lb(s) | s in start]);
    array[tasks] of int: closes = array1d(tasks, [ub(start[i]) + ub(duration[i]) | i in tasks]);
    bool: bounded = has_bounds(capacity) /\ forall(r in resource)(has_bounds(r));
  } in
  if is_fixed(duration) /\ is_fixed(resource) /\ bounded then
    nz_cumulative_of_fixed(start, opens, closes, fix(duration), fix(resource), capacity)
  else nz_cumulative_at_each_time(start, opens, closes, duration, resource, capacity, bounded)
  endif;

predicate nz_cumulative_of_fixed(array[int] of var int: start, array[int] of int: opens,
                                 array[int] of int: closes, array[int] of int: duration,
                                 array[int] of int: resource, var int: capacity) =
  forall(time in min(opens)..max(closes) - 1)(
    let {
      array[int] of int: near =
        [i | i in index_set(start) where opens[i] <= time /\ time < closes[i]]
    } in
    if sum(i in near)(resource[i]) <= lb(capacity) then true
    else
      sum(i in near)(resource[i] * bool2int(start[i] in time - duration[i] + 1..time)) <= capacity
    endif
  );

predicate nz_cumulative_at_each_time(array[int] of var int: start, array[int] of int: opens,
                                     array[int] of int: closes, array[int] of var int: duration,
                                     array[int] of var int: resource, var int: capacity,
                                     bool: bounded) =
  let { set of int: tasks = index_set(start) } in
  forall(time in min(opens)..max(closes) - 1)(
    let { array[int] of int: near = [i | i in tasks where opens[i] <= time /\ time < closes[i]] } in
    if bounded /\ sum(i in near)(ub(resource[i])) <= lb(capacity) then true
    else
      sum(i in near)(
        resource[i] * bool2int(
          if is_fixed(duration[i]) then start[i] in time - fix(duration[i]) + 1..time
          else start[i] <= time /\ time < start[i] + duration[i]
          endif
        )
      ) <= capacity
    endif
  );

% The load rises only when a task starts.
predicate fzn_cumulative_task(array[int] of var int: start, array[int] of var int: duration,
                              array[int] of var int: resource, var int: capacity) =
  forall(j in index_set(start))(
    resource[j] * bool2int(duration[j] > 0) +
    sum(i in index_set(start) where i != j)(
      resource[i] * bool2int(start[i] <= start[j] /\ start[j] < start[i] + duration[i])
    ) <= capacity
  );

predicate fzn_cumulative_opt(array[int] of var opt int: start, array[int] of var int: duration,
                             array[int] of var int: resource, var int: capacity) =
  let { array[int] of int: tasks = [i | i in index_set(start) where ub(occurs(start[i])) = 1] } in
  capacity >= 0 /\
  nz_cumulative([deopt(start[i]) | i in tasks], [duration[i] | i in tasks],
                [resource[i] * bool2int(occurs(start[i])) | i in tasks], capacity);

% Where no two tasks fit side by side, the stronger disjunctive constraint says the same.
predicate nz_cumulative(array[int] of var int: start, array[int] of var int: duration,
                        array[int] of var int: resource, var int: capacity) =
  let { array[int] of int: needs = sort([lb(r) | r in resource]) } in
  if length(start) < 2 \/ needs[1] + needs[2] > ub(capacity) then
    forall(i in index_set(start))(duration[i] = 0 \/ resource[i] <= capacity) /\
    nz_disjunctive(start, duration)
  else fzn_cumulative(start, duration, resource, capacity)
  endif;

test nz_tasks_fit(set of int: tasks, array[int] of var int: duration,
                  array[int] of var int: resource) =
  assert(index_set(duration) = tasks /\ index_set(resource) = tasks,
         "cumulative: the starts, durations and resource needs must have the same index set") /\
  assert(forall(i in tasks)(lb(duration[i]) >= 0 /\ lb(resource[i]) >= 0),
         "cumulative: give the durations and resource needs domains without negative values");
