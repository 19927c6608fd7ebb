// The store as people and tests read it.
#pragma once

#include <string>

#include "store/store.hpp"

namespace nanozinc::engine {

/// The NanoZinc program: a line for each live variable with its definition, then the root.
std::string dump(const Store& store);
/// The inverse of each change since the newest choice point; empty if there is none.
std::string dump_trail(const Store& store);
/// As the dump writes them: "x", "queen[3]" or "_17", and "int_le(x, y)".
std::string variable_name(const Store& store, VarId var);
std::string constraint_text(const Store& store, ConstraintId constraint);

struct StoreCounts {
  /// The variables that are live, open and no aliases.
  std::size_t bool_variables = 0;
  std::size_t int_variables = 0;
  std::size_t float_variables = 0;
  std::size_t set_variables = 0;
  /// The live constraints, of which some define a variable and some are reified.
  std::size_t constraints = 0;
  std::size_t definitions = 0;
  std::size_t reified = 0;
  std::size_t half_reified = 0;
  std::size_t choice_points = 0;
  std::size_t trail_entries = 0;
  std::size_t bytes = 0;
};

/// Walks the whole program.
StoreCounts count(const Store& store);

/// Describes the first of the store's own invariants that is broken; empty if all hold.
std::string broken_invariant(const Store& store);

}  // namespace nanozinc::engine
