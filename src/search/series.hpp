// Solves that share one set of limits and statistics.
#pragma once

#include <nanozinc/solver.hpp>

#include <chrono>
#include <optional>

namespace nanozinc::search {

class Series {
 public:
  /// Of the options, it takes the limits on time, nodes, failures and solutions for the whole.
  Series(Solver& solver, SolveOptions options);

  /// Solves with what is left of the limits. Once the series is stopped, nothing is found.
  Result solve(SolveOptions options);
  /// With the series' own options, for one solution, which is shown to the callback.
  Result find_one();
  /// Counts the solution and shows it to the callback.
  void announce(const Solution& solution);

  void stop(StopReason reason);
  /// None while the series may go on.
  StopReason stop_reason() const { return stop_reason_; }
  bool is_stopped() const { return stop_reason_ != StopReason::None; }
  SolveStatistics& statistics() { return statistics_; }
  /// `proved` is the status if the series has not been stopped.
  Result conclude(std::optional<Solution> solution, Status proved) const;

 private:
  using Clock = std::chrono::steady_clock;

  void check_limits();

  Solver& solver_;
  SolveOptions options_;
  Clock::time_point start_ = Clock::now();
  SolveStatistics statistics_;
  StopReason stop_reason_ = StopReason::None;
};

void add_effort(SolveStatistics& total, const SolveStatistics& part);

}  // namespace nanozinc::search
