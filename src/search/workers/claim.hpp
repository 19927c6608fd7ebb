// How much time a worker is owed, by its role and its recent progress.
#pragma once

#include <optional>
#include <span>

#include "search/workers/worker.hpp"

namespace nanozinc::search {

struct Situation {
  bool has_solution = false;
  Seconds elapsed{};
  std::optional<Seconds> time_left;
  /// From 0, when no worker has lately gained anything, towards 1.
  double momentum = 0;
};

/// Each turn that anyone takes earns every worker its share of that time, and costs the one who
/// took it the whole. The worker who is owed most goes next.
class Claim {
 public:
  explicit Claim(Role role) : role_(std::move(role)) {}

  const Role& role() const { return role_; }
  Seconds time_used() const { return used_; }
  bool is_ready(const Situation& situation) const { return weight(situation) > 0; }
  Seconds priority(const Situation& situation) const;
  Seconds next_turn(const Situation& situation) const;

  /// `progress` is the share of the gap that the turn closed.
  void book_turn(Seconds time, double progress);
  static void share_out(Seconds time, std::span<Claim* const> claims, const Situation& situation);
  static double momentum_of(std::span<Claim* const> claims, const Situation& situation);

 private:
  double weight(const Situation& situation) const;
  double merit(const Situation& situation) const;

  Role role_;
  Seconds owed_{};
  Seconds used_{};
  Seconds used_at_last_progress_{};
  int turns_ = 0;
  /// Progress per second, in which older turns fade.
  double rate_ = 0;
};

}  // namespace nanozinc::search
