// Linear constraints on integers: their stored forms, and exact arithmetic on their bounds.
#pragma once

#include <algorithm>

#include "propagate/rules.hpp"

namespace nanozinc::engine {

/// sum(terms) `relation` bound, where the relation is not Relation::Less.
struct LinearForm {
  IntTerms& terms;
  Relation relation = Relation::Equal;
  Wide bound = 0;

  /// Multiplies both sides by -1, and leaves the relation alone.
  void flip_signs();
  void negate();
  /// Whether the terms are x - y, in either order.
  bool is_difference() const;
};

/// Bounds on one side of a sum.
struct SumBound {
  /// Of the terms that have a bound on this side.
  Wide total = 0;
  std::size_t unbounded = 0;
};

struct SumRange {
  SumBound min;
  SumBound max;

  /// The range of the sum plus the constant, widened to what an Int holds.
  IntRange shifted(Wide constant) const;
};

inline bool is_int_linear(Primitive primitive) { return primitive <= Primitive::IntLinLeReif; }

/// Reads a stored constraint, without its reification and with its variables as they were posted.
LinearForm decode(const Store& store, ConstraintId id, IntTerms& buffer);
/// Adds the form, which has no fixed variables, under the FlatZinc name that suits it best.
Literal encode(Workspace& space, const LinearForm& form, std::uint32_t hash, Context context);
/// The two arrays of a call of int_lin_*.
std::pair<Term, Term> make_arrays(Workspace& space, const IntTerms& terms);

/// Throws if the sum is too large even for Wide.
Wide add_product(Wide sum, Int coefficient, Int value);
/// Throws unless the number is a finite Int.
Int fit(Wide number);

/// The variables must be representatives.
SumRange range_of(const Store& store, std::span<const LinearTerm<Int>> terms);
/// Narrows the variables of a form that must hold.
void infer_bounds(Workspace& space, const LinearForm& form, const SumRange& range);

}  // namespace nanozinc::engine
