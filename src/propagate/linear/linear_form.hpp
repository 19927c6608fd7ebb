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
};

/// Whether the terms are x - y, in either order.
inline bool is_difference(std::span<const LinearTerm<Int>> terms) {
  return terms.size() == 2 && std::abs(terms[0].coefficient) == 1 &&
         terms[0].coefficient == -terms[1].coefficient;
}

/// Bounds on one side of a sum.
struct SumBound {
  /// Of the terms that have a bound on this side.
  Wide total = 0;
  std::size_t unbounded = 0;
};

enum class Truth : std::uint8_t { False, True, Open };

constexpr Truth known(bool holds) { return holds ? Truth::True : Truth::False; }

/// The range of a sum whose numbers have 32 bits, as nearly all do. The work is then a fifth.
struct SmallRange {
  Int min = 0;
  Int max = 0;
  /// The most by which one term can change the sum.
  Int widest = 0;

  /// False if a number is too large, which spoils the range.
  [[gnu::always_inline]] bool add(Int coefficient, const VariableRecord& var) {
    if (!have_32_bits(coefficient) || var.min < INT32_MIN || var.max > INT32_MAX) [[unlikely]] {
      return false;
    }
    const Int least = coefficient * (coefficient > 0 ? var.min : var.max);
    const Int most = coefficient * (coefficient > 0 ? var.max : var.min);
    widest = std::max(widest, most - least);
    return !__builtin_add_overflow(min, least, &min) && !__builtin_add_overflow(max, most, &max);
  }
  [[gnu::always_inline]] Truth truth(Relation relation, Int bound) const {
    if (relation == Relation::LessEqual)
      return min <= bound && bound < max ? Truth::Open : known(max <= bound);
    const bool differs = bound < min || max < bound;
    return differs || min == max ? known(differs == (relation == Relation::NotEqual)) : Truth::Open;
  }
  /// Whether a constraint whose truth is open could narrow one of its variables.
  bool may_narrow(Relation relation, Int bound) const {
    return relation != Relation::NotEqual &&
           (bound < min + widest || (relation == Relation::Equal && max - widest < bound));
  }
};

struct SumRange {
  SumBound min;
  SumBound max;
  /// As in a SmallRange, or infinity if the numbers are not small.
  Int widest = infinity;

  static SumRange of(SmallRange range) { return {{range.min}, {range.max}, range.widest}; }
  SumRange mirrored() const {
    return {{-max.total, max.unbounded}, {-min.total, min.unbounded}, widest};
  }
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
/// What the domains say about a form that has no fixed variables.
[[gnu::always_inline]] inline Truth known_truth(const Store& store, const LinearForm& form,
                                                const SumRange& range) {
  const bool above = range.min.unbounded == 0 && range.min.total > form.bound;
  if (form.relation == Relation::LessEqual) {
    if (above) return Truth::False;
    return range.max.unbounded == 0 && range.max.total <= form.bound ? Truth::True : Truth::Open;
  }
  bool differs = above || (range.max.unbounded == 0 && range.max.total < form.bound);
  if (!differs && form.terms.size() == 1 && std::abs(form.terms[0].coefficient) == 1) {
    differs = !store.contains(form.terms[0].var, form.terms[0].coefficient * fit(form.bound));
  }
  if (!differs && !form.terms.empty()) return Truth::Open;
  return known(differs == (form.relation == Relation::NotEqual));
}

/// Narrows the variables of a form that must hold.
void infer_bounds(Workspace& space, const LinearForm& form, const SumRange& range);

}  // namespace nanozinc::engine
