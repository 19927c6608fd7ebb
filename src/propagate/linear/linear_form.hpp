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

inline Relation relation_of(Primitive primitive) {
  using enum Primitive;
  switch (primitive) {
    case IntLinEq:
    case IntEqReif:
    case IntLinEqReif: return Relation::Equal;
    case IntNe:
    case IntLinNe:
    case IntNeReif:
    case IntLinNeReif: return Relation::NotEqual;
    default: return Relation::LessEqual;
  }
}

/// A stored call such as `int_le(x, y)`, as sign * (first - second) `relation` bound.
struct Comparison {
  [[gnu::always_inline]] Comparison(const Store& store, const ConstraintRecord& record) {
    const Term left = store.arguments_of(record)[0];
    const Term right = store.arguments_of(record)[1];
    if (record.primitive == Primitive::IntLt || record.primitive == Primitive::IntLtReif)
      bound = -1;
    if (left.is_var() && right.is_var()) {
      sign = right.var() < left.var() ? -1 : 1;
      first = std::min(left.var(), right.var());
      second = std::max(left.var(), right.var());
    } else {
      sign = left.is_var() ? 1 : -1;
      first = (left.is_var() ? left : right).var();
      bound += sign * store.int_of(left.is_var() ? right : left);
    }
  }

  Int sign = 1;
  VarId first;
  /// The newer variable; not valid if a side is a constant.
  VarId second;
  Int bound = 0;
};

/// Reads a stored constraint, without its reification and with its variables as they were posted.
LinearForm decode(const Store& store, ConstraintId id, IntTerms& buffer);
/// Adds the form, which has no fixed variables, under the FlatZinc name that suits it best.
Literal encode(Workspace& space, const LinearForm& form, CallKey key, Context context);
/// The two arrays of a call of int_lin_*.
std::pair<Term, Term> make_arrays(Workspace& space, const IntTerms& terms);

[[noreturn]] void report_too_large();

/// Throws if the sum is too large even for Wide.
inline Wide add_product(Wide sum, Int coefficient, Int value) {
  Wide total = 0;
  constexpr Wide limit = Wide{1} << 126;
  if (__builtin_add_overflow(sum, Wide{coefficient} * value, &total) || total > limit ||
      total < -limit) {
    report_too_large();
  }
  return total;
}

/// Throws unless the number is a finite Int.
inline Int fit(Wide number) {
  const auto narrow = static_cast<Int>(number);
  if (narrow != number || !is_finite(narrow)) report_too_large();
  return narrow;
}

/// The variables must be representatives.
SumRange range_of(const Store& store, std::span<const LinearTerm<Int>> terms);
/// Narrows the variables of a form that must hold.
void infer_bounds(Workspace& space, const LinearForm& form, const SumRange& range);

}  // namespace nanozinc::engine
