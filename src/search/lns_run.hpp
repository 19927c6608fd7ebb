// The rounds of large neighbourhood search on one instance.
#pragma once

#include <nanozinc/lns.hpp>

#include <functional>
#include <optional>
#include <vector>

#include "search/portfolio.hpp"
#include "search/series.hpp"

namespace nanozinc::search {

/// The objective, negated if it is maximised.
long double cost_of(const Solution& solution, Goal goal);

class LnsRun {
 public:
  /// Gives the best solution that any other run has found.
  using Exchange = std::function<std::optional<Solution>()>;

  LnsRun(Instance& instance, Solver& solver, const LnsOptions& options, Exchange exchange = {});
  /// Gives the instance its incumbent back.
  ~LnsRun();
  LnsRun(const LnsRun&) = delete;

  Result run();

 private:
  void find_first_solution();
  void play_round();
  void import_solution();
  /// By how much this round may worsen the objective. Nothing if it must improve it.
  std::optional<double> draw_slack();
  void bound_objective(std::optional<double> slack);
  /// Returns the gain.
  double move_to(const Solution& solution);
  long double cost(const Solution& solution) const { return cost_of(solution, goal_); }

  Instance& instance_;
  const LnsOptions& options_;
  Exchange exchange_;
  Goal goal_;
  std::optional<Solution> users_incumbent_;
  Series series_;
  Random random_;
  std::vector<Neighbourhood> neighbourhoods_;
  Portfolio portfolio_;

  std::optional<Solution> current_;
  std::optional<Solution> best_;
  std::optional<Status> proof_;
  double temperature_ = 0;
  /// Since the current solution last improved, and since the best did.
  std::uint64_t idle_rounds_ = 0;
  std::uint64_t rounds_since_best_ = 0;
};

}  // namespace nanozinc::search
