// The terms that the objective is a sum of, and how much each is to blame for it.
#pragma once

#include <nanozinc/flat_program.hpp>
#include <nanozinc/lns.hpp>

#include <cstdint>
#include <vector>

#include "search/decisions.hpp"

namespace nanozinc::search {

class ObjectiveShares {
 public:
  ObjectiveShares(Instance& instance, const Decisions& decisions);

  bool empty() const { return terms_.size() < 2; }
  /// The index of a term's variable. One that is further from its best in the current solution is
  /// likelier.
  std::uint32_t draw(Round& round);

 private:
  struct Term {
    FlatVariable variable;
    /// The cost of one step up.
    double weight;
    IntRange bounds;
  };

  void expand(FlatVariable variable, double weight, int depth);
  void measure(Instance& instance);

  const Decisions& decisions_;
  std::vector<FlatConstraint> constraints_;
  std::vector<bool> is_expanded_;
  std::vector<FlatVariable> named_;
  std::vector<Term> terms_;
  std::vector<double> shares_;
  /// The objective of the solution that `shares_` speaks of.
  Value measured_at_;
};

}  // namespace nanozinc::search
