// Finds or adds the call for a linear constraint on several integers, in normal form.
#pragma once

#include "propagate/linear/linear_form.hpp"

namespace nanozinc::engine {

/// Where the count is known, the steps below are written out for each term.
template <std::size_t count>
using TermSpan = std::span<const LinearTerm<Int>, count>;

/// A form and its negation have one key: an equation, or an inequality that starts with a plus.
struct SumKey {
  SumKey(Int first_coefficient, Relation relation, Int given_bound)
      : is_equation(relation != Relation::LessEqual),
        sign(first_coefficient > 0 ? 1 : -1),
        negated(is_equation ? relation == Relation::NotEqual : sign < 0),
        bound(sign * given_bound - (!is_equation && sign < 0 ? 1 : 0)) {}

  template <std::size_t count>
  std::uint32_t hash(TermSpan<count> terms) const {
    Hasher hasher;
    hasher.add(bound ^ (is_equation ? INT64_MIN : 0));
    for (const LinearTerm<Int>& term : terms)
      hasher.add(Int{term.var.index()} << 32 ^ (sign * term.coefficient));
    return hasher.hash();
  }

  /// For two forms whose terms agree.
  Likeness compare(const SumKey& other) const {
    return is_equation == other.is_equation && bound == other.bound
               ? likeness_of_twin(negated != other.negated)
               : Likeness::Unrelated;
  }

  bool is_equation;
  Int sign;
  bool negated;
  Int bound;
};

/// Whether a call of int_lin_* starts with the terms times `sign`, and has so many more.
template <std::size_t count>
bool has_terms(const Store& store, std::span<const Term> arguments, TermSpan<count> terms, Int sign,
               std::size_t more) {
  const auto coefficients = store.elements_of(arguments[0]);
  const auto variables = store.elements_of(arguments[1]);
  if (variables.size() != terms.size() + more) return false;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (variables[i] != Term(terms[i].var) ||
        store.int_of(coefficients[i]) != sign * terms[i].coefficient) {
      return false;
    }
  }
  return true;
}

template <std::size_t count>
Likeness compare_sum(const Store& store, const ConstraintRecord& record, TermSpan<count> terms,
                     const SumKey& key) {
  // A linear definition may go, so it cannot stand for a constraint that must stay.
  if (!is_int_linear(record.primitive) ||
      (record.reification == Reification::None && record.defined.valid())) {
    return Likeness::Unrelated;
  }
  const auto arguments = store.arguments_of(record);
  const Relation relation = relation_of(record.primitive);
  if (arguments[0].kind() == Term::Kind::Array) {
    const SumKey other(store.int_of(store.elements_of(arguments[0])[0]), relation,
                       store.int_of(arguments[2]));
    return has_terms(store, arguments, terms, key.sign * other.sign, 0) ? key.compare(other)
                                                                        : Likeness::Unrelated;
  }
  const Comparison other(store, record);
  return is_difference(terms) && other.first == terms[0].var && other.second == terms[1].var
             ? key.compare({other.sign, relation, other.bound})
             : Likeness::Unrelated;
}

/// Under the FlatZinc name that suits it best.
template <std::size_t count>
Literal add_sum(Workspace& space, TermSpan<count> terms, Relation relation, Int bound, CallKey key,
                Context context) {
  using enum Primitive;
  // By relation. An equation of two variables at the root is a unification, and never comes here.
  static constexpr Primitive short_names[2][4] = {{Opaque, IntNe, IntLe, IntLt},
                                                  {IntEqReif, IntNeReif, IntLeReif, IntLtReif}};
  static constexpr Primitive long_names[2][3] = {{IntLinEq, IntLinNe, IntLinLe},
                                                 {IntLinEqReif, IntLinNeReif, IntLinLeReif}};
  const std::size_t row = context == Context::Root ? 0 : 1;
  const bool is_strict = bound == -1 && relation == Relation::LessEqual;
  if ((bound == 0 || is_strict) && is_difference(terms)) {
    const bool rises = terms[0].coefficient < 0;
    const Term sides[] = {Term(rises ? terms[1].var : terms[0].var),
                          Term(rises ? terms[0].var : terms[1].var)};
    const auto column = static_cast<std::size_t>(is_strict ? Relation::Less : relation);
    return space.emit(short_names[row][column], key, sides, context);
  }
  const LinearTerm<Int>* next = terms.data();
  const Term arguments[] = {
      space.coefficient_arrays.find_or_make(space.store, terms),
      space.store.make_watched_array(terms.size(), [&] { return next++->var; }),
      space.store.make_int(bound)};
  return space.emit(long_names[row][static_cast<std::size_t>(relation)], key, arguments, context,
                    terms.size());
}

template <std::size_t count>
Literal find_or_add_sum(Workspace& space, TermSpan<count> terms, Relation relation, Int bound,
                        Context context) {
  const SumKey key(terms[0].coefficient, relation, bound);
  // The variables of a comparison mostly have many.
  const CallKey call_key{key.hash(terms), terms.size() > 2 ? terms.back().var : VarId()};
  return space.reuse_or_add(
      call_key, context,
      [&](ConstraintId id) { return compare_sum(space.store, space.store.record(id), terms, key); },
      [&] { return add_sum(space, terms, relation, bound, call_key, context); });
}

}  // namespace nanozinc::engine
