#include "search/workers/claim.hpp"

#include <algorithm>
#include <cmath>

namespace nanozinc::search {
namespace {

using namespace std::chrono_literals;

/// Turns are long enough to fill the caches, and grow with the run.
constexpr Seconds shortest_turn = 30ms;
constexpr Seconds longest_turn = 1s;
constexpr double turns_per_run = 60;
constexpr double growth_of_long_turns = 3;
/// The most of the time that goes by progress. The rest goes by weight.
constexpr double share_by_merit = 0.7;
/// That of a worker who would close a thousandth of the gap if the run took as long again.
constexpr double negligible_merit = 0.03;
constexpr double memory_of_rate = 0.6;
/// A worker waits until it is owed this share of its setup, or of its long turn.
constexpr double deposit = 0.15;
/// A weight that fades is kept for so long without a gain, and never falls below that share of it.
constexpr Seconds time_before_fading = 300ms;
constexpr double least_faded_weight = 0.2;
/// A search that does not learn finds its first solution early or hardly ever, so it fades faster.
constexpr double least_weight_to_find = 0.08;
/// A worker that never leaves its thread must not save up for ever.
constexpr Seconds most_owed = 2s;
constexpr Seconds last_in_line = -24h;

}  // namespace

double Claim::weight(const Situation& situation) const {
  const double base = situation.has_solution ? role_.weight_to_improve : role_.weight_to_find;
  if (!role_.fades) return base;
  const Seconds grace = time_before_fading + role_.setup;
  const double kept = std::min((used_at_last_progress_ + grace) / (used_ + 1ms), 1.0);
  return base * (situation.has_solution ? std::max(kept, least_faded_weight)
                                        : std::max(kept * kept, least_weight_to_find));
}

// The root keeps one lucky turn from taking all the time.
double Claim::merit(const Situation& situation) const {
  return is_ready(situation) ? std::sqrt(rate_ * std::max(situation.elapsed.count(), 1.0)) : 0;
}

Seconds Claim::priority(const Situation& situation) const {
  if (turns_ == 0 && role_.is_eager) return most_owed;
  const bool starts_again = role_.long_turn > 0s;
  if (turns_ > 0 && !starts_again) return owed_;
  const Seconds investment = role_.setup + (starts_again ? next_turn(situation) : 0s);
  // Without a solution to start from, a turn that is not much longer would repeat the last.
  const Seconds needed = 2 * role_.setup + used_ * (situation.has_solution ? 0.75 : 2);
  const bool is_too_late = situation.time_left && *situation.time_left < needed;
  // A long turn that gained nothing is not repeated on credit while the others are gaining.
  const bool is_in_doubt = situation.has_solution && turns_ > 0 && used_at_last_progress_ < used_;
  const double share = is_in_doubt ? std::max(deposit, situation.momentum) : deposit;
  return owed_ - share * investment + (is_too_late ? last_in_line : 0s);
}

Seconds Claim::next_turn(const Situation& situation) const {
  if (role_.long_turn > 0s) {
    const Seconds turn = role_.long_turn * std::pow(growth_of_long_turns, std::min(turns_, 8));
    return std::min(turn, situation.time_left.value_or(turn));
  }
  const Seconds turn = std::clamp(situation.elapsed / turns_per_run, shortest_turn, longest_turn);
  return turns_ == 0 && role_.is_eager ? turn + role_.setup : turn;
}

void Claim::book_turn(Seconds time, double progress) {
  ++turns_;
  owed_ -= time;
  used_ += time;
  if (progress > 0) used_at_last_progress_ = used_;
  // What a long turn gained is no promise for the next, which is far off and begins anew.
  if (role_.long_turn > 0s) progress /= 100;
  rate_ = memory_of_rate * rate_ +
          (1 - memory_of_rate) * progress / std::max(time, shortest_turn).count();
}

double Claim::momentum_of(std::span<Claim* const> claims, const Situation& situation) {
  double merits = 0;
  for (const Claim* claim : claims) merits += claim->merit(situation);
  return merits / (merits + negligible_merit);
}

void Claim::share_out(Seconds time, std::span<Claim* const> claims, const Situation& situation) {
  double weights = 0;
  double merits = 0;
  for (const Claim* claim : claims) {
    weights += claim->weight(situation);
    merits += claim->merit(situation);
  }
  if (weights == 0) return;
  const double per_merit = share_by_merit / (merits + negligible_merit);
  const double per_weight = (1 - per_merit * merits) / weights;
  for (Claim* claim : claims) {
    const double share =
        per_merit * claim->merit(situation) + per_weight * claim->weight(situation);
    const Seconds most = most_owed + claim->role_.setup + claim->next_turn(situation);
    claim->owed_ = std::min(claim->owed_ + share * time, most);
  }
}

}  // namespace nanozinc::search
