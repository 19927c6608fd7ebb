% Meta-search written in the model: `solve :: on_restart("name")` posts that predicate anew for each
% restart. docs/meta-search.md is the guide.
include "restart_state.mzn";

%%% State that the strategies keep

% The value of x, but only once x is fixed. What depends on it cannot propagate back into x, so a
% restart that fails has still recorded x.
function var int: nz_settled(var int: x) = uniform(x, x);

function var bool: nz_has_just_solved() = status() = SAT \/ status() = OPT;

% Whether any restart so far has found a solution.
function var bool: has_solution() :: promise_total =
  let {
    var 0..1: seen;
    constraint seen = (nz_has_just_solved() \/ (status() != START /\ last_val(seen) = 1));
  } in nz_settled(seen) = 1;

% Counts 1, 2, ... n, 1, 2, ... from the first real restart on, and is 0 before.
function var int: nz_turn(int: n) :: promise_total =
  let {
    var 0..n: turn;
    constraint turn = if status() = START then 0 else last_val(turn) mod n + 1 endif;
  } in nz_settled(turn);

%%% Neighbourhoods

% Frees each variable with that probability, and fixes the others to their values in the solution.
predicate uniform_neighbourhood(array[$U] of var $T: x, float: destruction_rate) =
  let { any: flat = array1d(x) } in
  forall (i in index_set(flat)) (
    nz_is_kept(destruction_rate) -> flat[i] = sol(flat[i])
  );

% An integer is drawn because not every solver has floats.
function var bool: nz_is_kept(float: destruction_rate) :: no_cse =
  uniform(0, 9999) >= round(destruction_rate * 10000);
function var bool: nz_is_kept(var float: destruction_rate) :: no_cse =
  uniform(0.0, 1.0) >= destruction_rate;

% A uniform neighbourhood that grows after a restart that exhausted it, and shrinks after one that
% gave up. It frees between 2% and 90% of the variables.
predicate adaptive_neighbourhood(array[$U] of var $T: x, float: first_destruction_rate) =
  let {
    any: flat = array1d(x);
    var int: percentage = nz_adaptive_percentage(round(first_destruction_rate * 100));
  } in forall (i in index_set(flat)) (
    uniform(0, 99) >= percentage -> flat[i] = sol(flat[i])
  );
predicate adaptive_neighbourhood(array[$U] of var $T: x) = adaptive_neighbourhood(x, 0.2);

function var int: nz_adaptive_percentage(int: first) :: promise_total =
  let {
    var 2..90: percentage;
    var int: step = (status() = UNSAT \/ status() = OPT) - (status() = UNKNOWN);
    constraint percentage =
      max(2, min(90, if status() = START then first else last_val(percentage) + step endif));
  } in nz_settled(percentage);

%%% Choosing among neighbourhoods

% Applies the neighbourhood from the first solution on.
predicate basic_lns(var bool: neighbourhood) = has_solution() -> neighbourhood;

% Applies the neighbourhoods in turn.
predicate round_robin(array[int] of var bool: neighbourhoods) =
  length(neighbourhoods) = 0 \/ nz_apply(neighbourhoods, nz_turn(length(neighbourhoods)));

% Draws a neighbourhood, favouring those that lately led to a solution.
predicate adaptive_choice(array[int] of var bool: neighbourhoods) =
  length(neighbourhoods) = 0 \/ nz_apply(neighbourhoods, nz_roulette(length(neighbourhoods)));

predicate nz_apply(array[int] of var bool: neighbourhoods, var int: chosen) =
  let { any: flat = array1d(neighbourhoods); var bool: may_apply = has_solution() } in
  forall (i in index_set(flat)) (may_apply /\ chosen = i -> flat[i]);

function var int: nz_roulette(int: n) :: promise_total =
  let {
    var 1..n: chosen;
    array[1..n] of var 1..100: weight;
    constraint forall (i in 1..n) (
      weight[i] =
        if status() = START then 20
        elseif last_val(chosen) != i then last_val(weight[i])
        elseif nz_has_just_solved() then min(100, last_val(weight[i]) + 10)
        else max(1, last_val(weight[i]) - 1)
        endif
    );
    var int: ticket = uniform(1, sum(weight));
    constraint chosen = 1 + sum (i in 1..n - 1) (ticket > sum (j in 1..i) (weight[j]));
  } in nz_settled(chosen);

%%% Accepting solutions, under restart_without_objective

% Each solution must be better than the one before.
predicate hill_climbing() =
  has_solution() ->
    if nz_is_maximizing() then _objective > sol(_objective) else _objective < sol(_objective) endif;

% A solution may be worse than the one before, by an amount that is drawn from an exponential
% distribution whose mean is the temperature. Each restart takes `cooling_rate` of that away.
predicate simulated_annealing(float: temperature, float: cooling_rate) =
  assert(temperature >= 0.0 /\ cooling_rate >= 0.0 /\ cooling_rate <= 1.0,
    "simulated_annealing needs a temperature of 0 or more, and a cooling rate in 0.0..1.0",
    let {
      var float: slack = -ln(uniform(1e-9, 1.0)) * nz_temperature(temperature, cooling_rate);
    } in has_solution() ->
      nz_worsens_by_less(
        if nz_is_maximizing() then sol(_objective) - _objective
        else _objective - sol(_objective)
        endif,
        slack)
  );

% worsening < floor(slack)
predicate nz_worsens_by_less(var int: worsening, var float: slack) = worsening + 1 <= slack;
predicate nz_worsens_by_less(var float: worsening, var float: slack) = worsening < floor(slack);

% The state is a count, since a solver's float need never come out as one exact value.
function var float: nz_temperature(float: first, float: cooling_rate) :: promise_total =
  let {
    float: decay = ln(max(1e-9, min(1.0 - cooling_rate, 1.0 - 1e-9)));
    % By then less than a trillionth of the temperature is left.
    int: coldest = min(1000000000, ceil(-28.0 / decay));
    var 0..coldest: restarts;
    constraint restarts =
      if status() = START then 0 else min(coldest, last_val(restarts) + 1) endif;
  } in first * exp(nz_settled(restarts) * decay);

%%% Several objectives, in a satisfaction problem

% Each solution is lexicographically smaller than the one before, and the last is the least.
predicate lex_minimize(array[int] of var int: objectives) =
  if status() = UNSAT then
    complete()
  else
    has_solution() -> nz_improves_from(array1d(objectives), 1)
  endif;

predicate nz_improves_from(array[int] of var int: objectives, int: i) =
  if i > length(objectives) then
    false
  else
    objectives[i] <= sol(objectives[i]) /\
    (objectives[i] < sol(objectives[i]) \/ nz_improves_from(objectives, i + 1))
  endif;

% No earlier solution dominates a later one, both objectives being minimised, and the search ends
% when it has met the whole Pareto front. It can hold `capacity` undominated points at a time.
predicate pareto_optimal(var int: first, var int: second, int: capacity) =
  assert(has_bounds(first) /\ has_bounds(second), "pareto_optimal needs bounded objectives",
    let {
      set of int: Slot = 1..min([capacity, dom_size(first), dom_size(second)]);
      % An empty slot holds a point that dominates nothing, and that every point dominates.
      int: no_first = ub(first) + 1;
      int: no_second = ub(second) + 1;
      array[Slot] of var lb(first)..no_first: firsts;
      array[Slot] of var lb(second)..no_second: seconds;
      array[Slot] of var bool: is_outdated = [
        nz_has_just_solved() /\
          sol(first) <= last_val(firsts[i]) /\ sol(second) <= last_val(seconds[i])
        | i in Slot
      ];
      var int: taken = min (i in Slot) (if is_outdated[i] then i else max(Slot) + 1 endif);
    } in forall (i in Slot) (
      firsts[i] = nz_slot(is_outdated[i], taken = i, sol(first), last_val(firsts[i]), no_first) /\
      seconds[i] =
        nz_slot(is_outdated[i], taken = i, sol(second), last_val(seconds[i]), no_second)
    ) /\ if status() = UNSAT then
      complete()
    else
      forall (i in Slot) (first < firsts[i] \/ second < seconds[i])
    endif
  );
predicate pareto_optimal(var int: first, var int: second) = pareto_optimal(first, second, 1000);

function var int: nz_slot(
    var bool: is_outdated, var bool: is_taken, var int: found, var int: held, int: empty) =
  if status() = START then empty
  elseif is_taken then found
  elseif is_outdated then empty
  else held
  endif;
