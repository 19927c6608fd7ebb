// A neighbourhood for schedules and layouts. With most start times fixed, no gap between them can
// close. So this keeps how they compare, and lets them all move.
#pragma once

#include <nanozinc/flat_program.hpp>
#include <nanozinc/lns.hpp>

#include <vector>

#include "search/lns/decisions.hpp"

namespace nanozinc::search {

class KeptOrder {
 public:
  KeptOrder(Instance& instance, const Decisions& decisions);

  /// Whether comparisons decide enough of the model, and a round over all of it is cheap enough.
  bool suits() const;
  /// Keeps the outcome of each comparison, but for those of the times in one window.
  void confine(Round& round) const;

 private:
  std::vector<bool> draw_window(Round& round) const;

  /// The compared integers that have wide domains.
  std::vector<FlatVariable> times_;
  /// The Booleans of the reified inequalities between times.
  std::vector<FlatVariable> comparisons_;
  /// For each comparison, places in `times_`.
  Lists times_in_;
  /// The decisions that are no times.
  std::vector<FlatVariable> choices_;
  std::size_t timed_decisions_ = 0;
};

}  // namespace nanozinc::search
