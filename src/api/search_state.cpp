#include "api/search_state.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "api/flat_access.hpp"
#include "api/solve_annotations.hpp"
#include "api/variable_path.hpp"

namespace nanozinc {
namespace engine {
namespace {

Value from_public(const nanozinc::Value& value, VarType type) {
  switch (type) {
    case VarType::Bool: return Value::boolean(value.as_int() != 0);
    case VarType::Int: return Value::integer(value.as_int());
    case VarType::Float: return Value::real(value.as_float());
    default: {
      IntRangeSet set;
      for (const nanozinc::IntRange& range : value.as_set().ranges()) {
        set.append({range.min, range.max});
      }
      return Value::set(std::move(set));
    }
  }
}

}  // namespace

SearchState::SearchState(InstanceState& instance, Backend& backend, const SolveOptions& options,
                         const std::atomic<bool>& interrupted)
    : instance_(instance),
      backend_(backend),
      program_(FlatAccess::program(instance)),
      options_(options),
      interrupted_(interrupted),
      start_(Clock::now()) {
  if (!options_.solution_limit && !options_.all_solutions &&
      program_.goal() == nanozinc::Goal::Satisfy) {
    options_.solution_limit = 1;
  }
  options_.threads = std::max(options_.threads, 1U);
  const SolveAnnotations annotations(program_);
  restarts_ = annotations.restarts;
  // A longer limit would overflow the clock.
  constexpr std::chrono::milliseconds century = std::chrono::years(100);
  for (const auto& limit : {options.time_limit, annotations.timeout}) {
    if (!limit) continue;
    const Clock::time_point end = start_ + std::clamp(*limit, -century, century);
    deadline_ = std::min(end, deadline_.value_or(end));
  }
  if (options_.solution_limit == 0) refusal_ = StopReason::SolutionLimit;
}

Result SearchState::run() {
  const Clock::time_point search_start = Clock::now();
  SearchEnd end = SearchEnd::Incomplete;
  if (program_.failed()) {
    end = SearchEnd::Complete;
  } else if (demanded_stop() == StopReason::None) {
    list_variables();
    if (options_.projection) project(*options_.projection);
    if (backend_.level() == SolverLevel::WarmStart) match_incumbent();
    Search search(*this);
    end = backend_.search(search);
  }
  result_.statistics.setup_time = search_start - start_;
  return conclude(end);
}

void SearchState::list_variables() {
  const Store& store = instance_.store();
  const FlatOrigin origin = FlatAccess::origin(instance_);
  const Term objective = store.resolve(store.solve_item().objective);
  for (std::size_t index = 0; index < store.variable_count(); ++index) {
    const VarId var(index);
    if ((store.is_pinned(var) || Term(var) == objective) && is_in_use(store, var) &&
        !store.is_fixed(var)) {
      variables_.push_back(FlatAccess::variable(origin, var));
    }
  }
}

void SearchState::project(const std::vector<Variable>& projection) {
  const Store& store = instance_.store();
  is_projected_.resize(store.variable_count());
  for (const Variable& variable : projection) {
    for_each_variable(VariablePath::of(variable).value_in(instance_),
                      [&](VarId var) { is_projected_[store.representative(var).index()] = true; });
  }
  const auto counts = [this](const FlatVariable& each) { return is_projected_[each.index()]; };
  if (program_.goal() != nanozinc::Goal::Satisfy || std::ranges::all_of(variables_, counts)) {
    is_projected_.clear();
  }
}

bool SearchState::is_repeated(const std::vector<nanozinc::Value>& values) {
  if (is_projected_.empty()) return false;
  std::string key;
  for (std::size_t place = 0; place < values.size(); ++place) {
    if (is_projected_[variables_[place].index()]) key += to_string(values[place]) + ' ';
  }
  return !reported_projections_.insert(std::move(key)).second;
}

void SearchState::match_incumbent() {
  const Store& store = instance_.store();
  const Assignment& incumbent = instance_.runtime().incumbent;
  start_values_.resize(store.variable_count());
  for (std::size_t index = 0; index < std::min(incumbent.size(), start_values_.size()); ++index) {
    if (incumbent[index].is(Kind::None)) continue;
    start_values_[store.representative(VarId(index)).index()] = incumbent[index];
  }
}

bool SearchState::report(const std::vector<nanozinc::Value>& values) {
  if (refusal_ != StopReason::None) {
    dropped_a_solution_ = true;
    return false;
  }
  if (values.size() != variables_.size()) {
    throw SolverError(fmt::format("{} reported {} values for {} variables", backend_.name(),
                                  values.size(), variables_.size()));
  }
  if (is_repeated(values)) return demanded_stop() == StopReason::None;
  const Store& store = instance_.store();
  last_values_.clear();
  for (std::size_t place = 0; place < values.size(); ++place) {
    const VarType type = store.type_of(VarId(variables_[place].index()));
    last_values_.push_back(from_public(values[place], type));
  }
  // It is named only when needed, which without a callback is only for the last one.
  return deliver(std::nullopt);
}

bool SearchState::deliver(std::optional<Solution> solution) {
  result_.solution = std::move(solution);
  if (++result_.statistics.solutions == options_.solution_limit) {
    refusal_ = StopReason::SolutionLimit;
  }
  if (options_.on_solution && !options_.on_solution(last_solution())) {
    refusal_ = StopReason::Callback;
  }
  return demanded_stop() == StopReason::None;
}

Assignment SearchState::assignment() const {
  const Store& store = instance_.store();
  Assignment values(store.variable_count());
  for (std::size_t place = 0; place < variables_.size(); ++place) {
    values[variables_[place].index()] = last_values_[place];
  }
  for (std::size_t index = 0; index < values.size(); ++index) {
    const VarId var = store.representative(VarId(index));
    values[index] = store.is_fixed(var)
                        ? with_fixed_resolved(store, Value::variable(var, store.type_of(var)))
                        : values[var.index()];
  }
  return values;
}

Value SearchState::last_value_of(VarId var) const {
  const auto place = std::partition_point(
      variables_.begin(), variables_.end(),
      [&](const FlatVariable& variable) { return variable.index() < var.index(); });
  if (place == variables_.end() || place->index() != var.index()) return {};
  return last_values_[static_cast<std::size_t>(place - variables_.begin())];
}

const Solution& SearchState::last_solution() {
  if (!result_.solution) {
    result_.solution = instance_.make_solution([this](VarId var) { return last_value_of(var); });
  }
  return *result_.solution;
}

Value SearchState::best_objective() const {
  const Store& store = instance_.store();
  const Term objective = store.resolve(store.solve_item().objective);
  return objective.is_var() && !last_values_.empty() ? last_value_of(objective.var()) : Value();
}

StopReason SearchState::demanded_stop() const noexcept {
  if (const StopReason refusal = refusal_; refusal != StopReason::None) return refusal;
  if (interrupted_) return StopReason::Interrupt;
  if (deadline_ && Clock::now() >= *deadline_) return StopReason::TimeLimit;
  return StopReason::None;
}

SolveOptions SearchState::remaining_limits() const {
  const auto left = [](std::optional<std::uint64_t> limit, std::uint64_t used) {
    return limit ? std::optional(*limit - std::min(*limit, used)) : std::nullopt;
  };
  SolveOptions limits{.node_limit = left(options_.node_limit, result_.statistics.nodes),
                      .fail_limit = left(options_.fail_limit, result_.statistics.failures)};
  if (deadline_) {
    limits.time_limit = std::chrono::ceil<std::chrono::milliseconds>(*deadline_ - Clock::now());
  }
  return limits;
}

StopReason SearchState::reached_limit() const {
  const auto reached = [](std::optional<std::uint64_t> limit, std::uint64_t used) {
    return limit && used >= *limit;
  };
  const SolveStatistics& statistics = result_.statistics;
  if (const StopReason demand = demanded_stop(); demand != StopReason::None) return demand;
  if (reached(options_.fail_limit, statistics.failures)) return StopReason::FailLimit;
  if (reached(options_.node_limit, statistics.nodes)) return StopReason::NodeLimit;
  if (reached(restarts_.limit, statistics.restarts)) return StopReason::RestartLimit;
  return StopReason::None;
}

Result SearchState::conclude(SearchEnd end) {
  SolveStatistics& statistics = result_.statistics;
  if (statistics.solutions > 0) last_solution();
  statistics.search_time = Clock::now() - start_ - statistics.setup_time;
  // A back end that searched on after a refusal may have proved something of solutions not kept.
  if (end == SearchEnd::Complete && !dropped_a_solution_) {
    const bool optimises = program_.goal() != nanozinc::Goal::Satisfy;
    result_.status = !result_.solution ? Status::Unsatisfiable
                     : optimises       ? Status::Optimal
                                       : Status::Exhausted;
  } else if (end == SearchEnd::Unbounded) {
    result_.status = Status::Unbounded;
  } else {
    const StopReason limit = reached_limit();
    result_.stop_reason = limit == StopReason::None ? StopReason::Incomplete : limit;
  }
  return std::move(result_);
}

}  // namespace engine

const FlatProgram& Search::program() const { return state_.program_; }
const SolveOptions& Search::options() const { return state_.options_; }
const Restarts& Search::restarts() const { return state_.restarts_; }
const std::vector<FlatVariable>& Search::variables() const { return state_.variables_; }
SolveStatistics& Search::statistics() { return state_.result_.statistics; }
bool Search::report(std::vector<Value> values) { return state_.report(values); }
bool Search::should_stop() const noexcept { return state_.demanded_stop() != StopReason::None; }

std::optional<std::chrono::steady_clock::time_point> Search::deadline() const {
  return state_.deadline_;
}

bool Search::tells_solutions_apart(FlatVariable variable) const {
  return state_.is_projected_.empty() || state_.is_projected_[variable.index()];
}

std::optional<Value> Search::start_value(FlatVariable variable) const {
  if (variable.index() >= state_.start_values_.size()) return std::nullopt;
  return engine::public_scalar(state_.start_values_[variable.index()]);
}

}  // namespace nanozinc
