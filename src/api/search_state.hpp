// One search: what the back end is asked, and what it has reported.
#pragma once

#include <nanozinc/backend.hpp>

#include <atomic>
#include <chrono>
#include <optional>
#include <unordered_set>
#include <vector>

#include "api/instance_state.hpp"

namespace nanozinc::engine {

class SearchState {
 public:
  using Clock = std::chrono::steady_clock;

  /// The time limit runs from now.
  SearchState(InstanceState& instance, Backend& backend, const SolveOptions& options,
              const std::atomic<bool>& interrupted);

  /// Lets the back end search the program as it stands.
  Result run();
  StopReason demanded_stop() const noexcept;
  /// The objective's value in the last solution; None if there is none or the objective is fixed.
  Value best_objective() const;
  /// The last solution by the index of each VarId: what was reported, and what the store has fixed.
  Assignment assignment() const;

  // For a search that is made of other searches, in place of `run`.

  const SolveOptions& options() const { return options_; }
  const Restarts& restarts() const { return restarts_; }
  SolveStatistics& statistics() { return result_.statistics; }
  /// Options that allow what is left of the time, nodes and failures, and ask for nothing else.
  SolveOptions remaining_limits() const;
  /// What limit the statistics have reached, if `demanded_stop` has no reason.
  StopReason reached_limit() const;
  /// Counts a solution and shows it to the callback. Returns whether to search on.
  bool deliver(std::optional<Solution> solution);
  Result conclude(SearchEnd end);

 private:
  friend class nanozinc::Search;

  void list_variables();
  void project(const std::vector<Variable>& projection);
  bool is_repeated(const std::vector<nanozinc::Value>& values);
  void match_incumbent();
  bool report(const std::vector<nanozinc::Value>& values);
  Value last_value_of(VarId var) const;
  const Solution& last_solution();

  InstanceState& instance_;
  Backend& backend_;
  FlatProgram program_;
  SolveOptions options_;
  Restarts restarts_;
  const std::atomic<bool>& interrupted_;
  Clock::time_point start_;
  std::optional<Clock::time_point> deadline_;

  /// Ascending.
  std::vector<FlatVariable> variables_;
  /// By representative.
  Assignment start_values_;
  /// By representative; empty if every variable counts.
  std::vector<bool> is_projected_;
  std::unordered_set<std::string> reported_projections_;
  std::vector<Value> last_values_;
  /// Why `report` said no.
  std::atomic<StopReason> refusal_ = StopReason::None;
  bool dropped_a_solution_ = false;
  Result result_;
};

}  // namespace nanozinc::engine
