// Plain branch and bound that takes Clp's results as hints, and gives up a part of the search only
// on a bound that was computed safely.
#pragma once

#include <functional>
#include <optional>

#include "linear_program.hpp"

namespace nanozinc::cbc {

struct ProofSearch {
  const std::optional<Point>& best;
  /// Makes the values, one for each column, the best if they are a cheaper solution.
  std::function<void(const double*)> offer;
  std::function<bool()> should_stop;
  /// Counts a node, and returns whether it is within the limit.
  std::function<bool()> take_node;
};

/// Whether it was shown that nothing is cheaper than the best solution, or that there is none.
bool prove_best(const LinearProgram& program, const ProofSearch& search);

}  // namespace nanozinc::cbc
