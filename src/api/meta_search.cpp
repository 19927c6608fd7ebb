#include "api/meta_search.hpp"

#include <fmt/core.h>

#include "api/flat_access.hpp"
#include "api/objective_bound.hpp"
#include "api/restart_predicate.hpp"
#include "api/solve_annotations.hpp"

namespace nanozinc::engine {
namespace {

/// The incremental mode: each restart pushes, runs the predicate, solves and pops.
class RestartLoop {
 public:
  RestartLoop(SolverState& solver, SearchState& whole, RestartPredicate& predicate)
      : solver_(solver),
        instance_(solver.instance()),
        runtime_(instance_.runtime()),
        whole_(whole),
        predicate_(predicate),
        goal_(instance_.store().solve_item().goal),
        users_random_state_(runtime_.random_state) {
    runtime_.incumbent.clear();
    runtime_.random_state = whole.options().seed.value_or(runtime_.random_state);
  }
  ~RestartLoop() {
    runtime_.incumbent = std::move(users_incumbent_);
    if (whole_.options().seed) runtime_.random_state = users_random_state_;
  }
  RestartLoop(const RestartLoop&) = delete;

  SearchEnd run() {
    predicate_.take_over_restarts();
    solver_.before_push();
    for (;; ++whole_.statistics().restarts) {
      try {
        restart();
      } catch (const InterruptedError&) {
        if (whole_.demanded_stop() == StopReason::None) throw;
      }
      if (end_ != SearchEnd::Incomplete || whole_.reached_limit() != StopReason::None) return end_;
    }
  }

 private:
  void restart() {
    const auto start = SearchState::Clock::now();
    const InstanceState::Tentative scope(instance_);
    {
      const StopCheck check(runtime_.host, whole_);
      predicate_.post(status_, whole_.statistics().solutions > 0);
    }
    if (instance_.store().resolve(runtime_.restart.completion).is_true()) {
      end_ = SearchEnd::Complete;
      return;
    }
    if (!best_.is(Kind::None) && !whole_.restarts().without_objective) {
      post_improvement(instance_.builder(), best_);
    }
    whole_.statistics().setup_time += SearchState::Clock::now() - start;

    const SearchState* running = nullptr;
    SolveOptions options = options_of_restart();
    options.on_solution = [&](const Solution& solution) {
      return accept(solution, running->assignment());
    };
    SearchState search(instance_, solver_.backend(), options, solver_.interrupted());
    running = &search;
    note(solver_.run(search));
  }

  SolveOptions options_of_restart() const {
    SolveOptions options = whole_.remaining_limits();
    if (const std::optional<std::uint64_t> cutoff = whole_.restarts().cutoff(cut_off_)) {
      options.fail_limit = std::min(*cutoff, options.fail_limit.value_or(*cutoff));
    }
    if (whole_.restarts().on_solution) options.solution_limit = 1;
    options.threads = whole_.options().threads;
    options.free_search = whole_.options().free_search;
    options.seed = whole_.options().seed.value_or(0) + whole_.statistics().restarts;
    return options;
  }

  /// Returns whether the restart may search on.
  bool accept(const Solution& solution, Assignment values) {
    const Literal marker = runtime_.restart.completion;
    if (!marker.is_constant() && values[marker.var().index()].as_bool()) {
      end_ = SearchEnd::Complete;
      return false;
    }
    runtime_.restart.record_solution(values);
    const Term objective = instance_.store().solve_item().objective;
    // All solutions are equally good under an objective that is constant.
    const Value value = objective.is_var() ? values[objective.var().index()] : Value::integer(0);
    runtime_.incumbent = std::move(values);
    if (goal_ != Goal::Satisfy) {
      const int sign = goal_ == Goal::Minimize ? 1 : -1;
      if (!best_.is(Kind::None) && sign * compare(value, best_) >= 0) return true;
      best_ = value;
    }
    return whole_.deliver(solution);
  }

  void note(const Result& result) {
    switch (result.status) {
      case Status::Optimal: status_ = RestartStatus::Opt; break;
      case Status::Unsatisfiable: status_ = RestartStatus::Unsat; break;
      case Status::Unbounded: end_ = SearchEnd::Unbounded; break;
      default: status_ = result.solution ? RestartStatus::Sat : RestartStatus::Unknown; ++cut_off_;
    }
    SolveStatistics& total = whole_.statistics();
    // Even a restart that needs no search must bring the limits nearer.
    total.nodes += std::max<std::uint64_t>(result.statistics.nodes, 1);
    total.failures += std::max<std::uint64_t>(result.statistics.failures, result.solution ? 0 : 1);
    total.propagations += result.statistics.propagations;
    total.peak_depth = std::max(total.peak_depth, result.statistics.peak_depth);
    total.setup_time += result.statistics.setup_time;
  }

  SolverState& solver_;
  InstanceState& instance_;
  Runtime& runtime_;
  SearchState& whole_;
  RestartPredicate& predicate_;
  const Goal goal_;
  const std::uint64_t users_random_state_;
  Assignment users_incumbent_ = runtime_.incumbent;

  RestartStatus status_ = RestartStatus::Start;
  std::uint64_t cut_off_ = 0;
  Value best_;
  SearchEnd end_ = SearchEnd::Incomplete;
};

bool runs_compiled(const Backend& backend, const RestartPredicate& predicate, MetaSearchMode mode) {
  constexpr std::string_view call = "fzn_on_restart_status";
  const bool is_able = backend.takes(call) || backend.redefinition(call);
  if (mode == MetaSearchMode::Compiled && !is_able) {
    throw UnsupportedError(
        fmt::format("{} cannot run a compiled meta-search, since it lacks the `fzn_on_restart_` "
                    "constraints; use `--meta-search incremental`, which any solver can run",
                    backend.name()));
  }
  return mode == MetaSearchMode::Compiled ||
         (mode == MetaSearchMode::Automatic && is_able && predicate.can_be_compiled());
}

}  // namespace

Result solve(SolverState& solver, const SolveOptions& options) {
  InstanceState& instance = solver.instance();
  SearchState whole(instance, solver.backend(), options, solver.interrupted());
  const auto name = SolveAnnotations(FlatAccess::program(instance)).restart_predicate;
  if (!name || instance.store().failed()) return solver.run(whole);

  solver.before_push();
  const InstanceState::Tentative scope(instance);
  RestartPredicate predicate(instance, *name);
  if (!runs_compiled(solver.backend(), predicate, options.meta_search)) {
    return whole.conclude(RestartLoop(solver, whole, predicate).run());
  }
  predicate.post_compiled();
  // If the predicate fails in every restart, that says nothing about the model.
  return instance.store().failed() ? whole.conclude(SearchEnd::Incomplete) : solver.run(whole);
}

}  // namespace nanozinc::engine
