// What is kept of a long constraint, so that a cut need look only at its free variables.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "flat/residual/constraint_graph.hpp"
#include "interpreter/value.hpp"
#include "propagate/linear/linear_form.hpp"

namespace nanozinc::engine {

class Cut;
class FlatSolution;

class Summary {
 public:
  Summary() = default;
  Summary(const Summary&) = delete;
  virtual ~Summary() = default;

  /// The variable in that place has a new value.
  virtual void update(Place place, const Value& old, const Value& now) = 0;
  /// Posts the constraint on the variables in those places, with the rest as constants. False, with
  /// nothing done, if the constraint must be copied whole.
  virtual bool cut(Cut& cut, std::span<const Place> free) const = 0;
  /// A sum's total, a clause's true literals, an extremum's value, or 1 if a global holds and 0 if
  /// not. It held before the variables in those places changed. Nothing if it cannot tell.
  virtual std::optional<Wide> measure(std::span<const Place> changed) const = 0;
  /// Whether it pays to narrow the free variables by the other constraints first.
  virtual bool reads_domains() const { return false; }
};

/// Whether the constraint is long, and of a kind that has a summary.
bool has_summary(const Store& store, ConstraintId id);
/// The solution is complete.
std::unique_ptr<Summary> summarise(const FlatSolution& solution, ConstraintId id);

// By kind, in running_totals.cpp and occupancy.cpp.
std::unique_ptr<Summary> summarise_sum(const FlatSolution& solution, ConstraintId id);
std::unique_ptr<Summary> summarise_clause(const FlatSolution& solution, ConstraintId id);
std::unique_ptr<Summary> summarise_extremum(const FlatSolution& solution, ConstraintId id);
std::unique_ptr<Summary> summarise_all_different(const FlatSolution& solution, ConstraintId id);
std::unique_ptr<Summary> summarise_tasks(const FlatSolution& solution, ConstraintId id);

}  // namespace nanozinc::engine
