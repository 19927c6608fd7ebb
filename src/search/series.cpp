#include "search/series.hpp"

#include <algorithm>
#include <utility>

namespace nanozinc::search {
namespace {

using std::chrono::milliseconds;

void cap(std::optional<std::uint64_t>& own, std::optional<std::uint64_t> whole,
         std::uint64_t used) {
  if (whole) own = std::min(*whole - used, own.value_or(UINT64_MAX));
}

}  // namespace

Series::Series(Solver& solver, SolveOptions options)
    : solver_(solver), options_(std::move(options)) {}

void Series::check_limits() {
  const auto taken = std::chrono::floor<milliseconds>(Clock::now() - start_);
  if (taken >= options_.time_limit.value_or(milliseconds::max())) stop(StopReason::TimeLimit);
  if (statistics_.nodes >= options_.node_limit.value_or(UINT64_MAX)) stop(StopReason::NodeLimit);
  if (statistics_.failures >= options_.fail_limit.value_or(UINT64_MAX)) stop(StopReason::FailLimit);
}

Result Series::solve(SolveOptions options) {
  check_limits();
  if (is_stopped()) return {.stop_reason = stop_reason_};
  if (options_.time_limit) {
    options.time_limit =
        *options_.time_limit - std::chrono::floor<milliseconds>(Clock::now() - start_);
  }
  cap(options.node_limit, options_.node_limit, statistics_.nodes);
  cap(options.fail_limit, options_.fail_limit, statistics_.failures);
  Result result = solver_.solve(options);
  add_effort(statistics_, result.statistics);
  if (result.stop_reason == StopReason::Interrupt || result.stop_reason == StopReason::TimeLimit) {
    stop(result.stop_reason);
  }
  return result;
}

Result Series::find_one() {
  Result result = solve({.solution_limit = 1,
                         .threads = options_.threads,
                         .free_search = options_.free_search,
                         .seed = options_.seed});
  if (result.solution) {
    announce(*result.solution);
  } else if (result.status != Status::Unsatisfiable) {
    stop(result.status == Status::Stopped ? result.stop_reason : StopReason::Incomplete);
  }
  return result;
}

void Series::announce(const Solution& solution) {
  if (options_.on_solution && !options_.on_solution(solution)) stop(StopReason::Callback);
  if (++statistics_.solutions == options_.solution_limit) stop(StopReason::SolutionLimit);
}

void Series::stop(StopReason reason) {
  if (!is_stopped()) stop_reason_ = reason;
}

Result Series::conclude(std::optional<Solution> solution, Status proved) const {
  const Status status = is_stopped() ? Status::Stopped : solution ? proved : Status::Unsatisfiable;
  return {status, stop_reason_, std::move(solution), statistics_};
}

void add_effort(SolveStatistics& total, const SolveStatistics& part) {
  total.nodes += part.nodes;
  total.failures += part.failures;
  total.propagations += part.propagations;
  total.peak_depth = std::max(total.peak_depth, part.peak_depth);
  total.setup_time += part.setup_time;
  total.search_time += part.search_time;
}

}  // namespace nanozinc::search
