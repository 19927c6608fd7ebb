% Each task runs on one of several machines. Whenever a machine runs a task, the sum of its running
% tasks' resources, which may be negative, keeps to the machine's bound. The bound is passed by
% name, as `upper_bound:` or `lower_bound:`. A task whose start is absent never runs.

predicate cumulatives(array[$$E] of var opt int: start, array[$$E] of var int: duration,
                      array[$$E] of var int: resource, array[$$E] of var $$M: machine,
                      array[$$M] of var int: upper_bound) =
  nz_cumulatives(start, duration, resource, machine, upper_bound, true);

predicate cumulatives(array[$$E] of var opt int: start, array[$$E] of var int: duration,
                      array[$$E] of var int: resource, array[$$E] of var $$M: machine,
                      array[$$M] of var int: lower_bound) =
  nz_cumulatives(start, duration, resource, machine, lower_bound, false);

% Older form.
predicate cumulatives(array[$$E] of var opt int: start, array[$$E] of var int: duration,
                      array[$$E] of var int: resource, array[$$E] of var $$M: machine,
                      array[$$M] of var int: bound, bool: is_upper_bound) =
  nz_cumulatives(start, duration, resource, machine, bound, is_upper_bound);

% A machine's load changes only where one of its tasks starts or ends, and an end can break only a
% lower bound, unless a resource is negative.
predicate fzn_cumulatives(array[int] of var int: start, array[int] of var int: duration,
                          array[int] of var int: resource, array[int] of var int: machine,
                          array[int] of var int: bound, bool: is_upper_bound, int: first_machine) =
  let {
    set of int: tasks = index_set(start);
    array[int] of var int: limit = array1d(first_machine..first_machine + length(bound) - 1, bound);
    bool: ends_matter = not is_upper_bound \/ exists(r in resource)(lb(r) < 0);
  } in
  forall(m in machine)(m in index_set(limit)) /\
  forall(j in tasks, at_end in 0..bool2int(ends_matter))(
    let {
      var int: time = start[j] + at_end * duration[j];
      array[tasks] of var bool: runs = array1d(tasks, [
        machine[i] = machine[j] /\ start[i] <= time /\ time < start[i] + duration[i] | i in tasks
      ]);
      var int: load = sum(i in tasks)(resource[i] * bool2int(runs[i]));
    } in
    exists(runs) ->
      if is_upper_bound then load <= limit[machine[j]] else load >= limit[machine[j]] endif
  );

predicate nz_cumulatives(array[int] of var opt int: start, array[int] of var int: duration,
                         array[int] of var int: resource, array[int] of var int: machine,
                         array[int] of var int: bound, bool: is_upper_bound) =
  assert(index_set(duration) = index_set(start) /\ index_set(resource) = index_set(start) /\
           index_set(machine) = index_set(start),
         "cumulatives: the starts, durations, resources and machines need the same index set") /\
  assert(forall(d in duration)(lb(d) >= 0),
         "cumulatives: give the durations domains without negative values") /\
  forall(m in machine)(m in index_set(bound)) /\
  let { array[int] of int: tasks = [i | i in index_set(start) where ub(occurs(start[i])) = 1] } in
  if length(tasks) = 0 \/ length(bound) = 0 then true
  else
    fzn_cumulatives([deopt(start[i]) | i in tasks],
                    [duration[i] * bool2int(occurs(start[i])) | i in tasks],
                    [resource[i] | i in tasks], [machine[i] | i in tasks], bound, is_upper_bound,
                    min(index_set(bound)))
  endif;
