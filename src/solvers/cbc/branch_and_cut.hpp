// The search of CBC.
#pragma once

#include <nanozinc/backend.hpp>

#include <cstdint>
#include <functional>
#include <optional>

#include "linear_program.hpp"

namespace nanozinc::cbc {

struct Control {
  /// Gets each solution, checked and cheaper than the last, and returns whether to search on.
  std::function<bool(const Point&)> on_solution;
  std::function<bool()> should_stop;
  /// Grows as the search goes, up to the limit.
  std::uint64_t& nodes;
  std::optional<std::uint64_t> node_limit;
  std::optional<std::uint64_t> seed;
};

/// Minimises the cost, starting from the best solution that agrees with the columns' start values.
/// The end is Complete only if nothing casts doubt on CBC's arithmetic.
SearchEnd branch_and_cut(const LinearProgram& program, const Control& control);

}  // namespace nanozinc::cbc
