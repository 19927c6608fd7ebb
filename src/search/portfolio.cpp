#include "search/portfolio.hpp"

#include <algorithm>
#include <cmath>

namespace nanozinc::search {
namespace {

constexpr double memory = 0.995;
constexpr double smallest_size = 0.001;
/// The share of the effort that is spread evenly, whatever the gains.
constexpr double exploration = 0.25;
/// About what a node costs beside its propagation, and what a round costs beside its nodes.
constexpr double effort_of_node = 20;
constexpr double effort_of_round = 500;

}  // namespace

Portfolio::Portfolio(std::size_t neighbourhoods, Selection selection) : selection_(selection) {
  for (std::size_t i = 0; i < neighbourhoods; ++i) {
    tactics_.push_back({i, false});
    if (selection == Selection::Adaptive) tactics_.push_back({i, true});
  }
}

const Portfolio::Tactic& Portfolio::choose(Random& random) {
  if (selection_ == Selection::Random) {
    chosen_ = random_below(random, tactics_.size());
  } else if (selection_ == Selection::RoundRobin || rounds_ < 2 * tactics_.size()) {
    chosen_ = rounds_ % tactics_.size();
  } else {
    chosen_ = draw_by_merit(random);
  }
  ++rounds_;
  return tactics_[chosen_];
}

std::size_t Portfolio::draw_by_merit(Random& random) const {
  double total = 0;
  for (const Tactic& tactic : tactics_) total += tactic.gain / tactic.effort;
  std::vector<double> weights;
  for (const Tactic& tactic : tactics_) {
    const double merit = total > 0 ? tactic.gain / tactic.effort / total : 0;
    const double share = exploration / static_cast<double>(tactics_.size()) + merit;
    weights.push_back(share * tactic.rounds / tactic.effort);
  }
  return random_by_weight(random, weights);
}

void Portfolio::report(double gain, bool was_exhausted, const SolveStatistics& statistics) {
  Tactic& tactic = tactics_[chosen_];
  if (gain > 0) usual_gain_ = usual_gain_ > 0 ? 0.9 * usual_gain_ + 0.1 * gain : gain;
  const double effort = effort_of_round + effort_of_node * static_cast<double>(statistics.nodes) +
                        static_cast<double>(statistics.propagations);
  tactic.gain = memory * tactic.gain + (gain > 0 ? std::sqrt(gain / usual_gain_) : 0);
  tactic.effort = memory * tactic.effort + effort;
  tactic.rounds = memory * tactic.rounds + 1;
  // The size settles where two rounds in three are searched to their end.
  const double step = 1.03 + 0.5 / (1 + tactic.rounds / 3);
  tactic.size = std::clamp(was_exhausted ? tactic.size * step : tactic.size / (step * step),
                           smallest_size, 1.0);
}

}  // namespace nanozinc::search
