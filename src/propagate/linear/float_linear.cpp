// Linear constraints and linear definitions on floats. Rounding must never cut off a solution, so
// each bound that may have been rounded is widened, and sides that differ by no more than their
// rounding count as equal.
#include <nanozinc/error.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "propagate/linear/float_sum.hpp"
#include "propagate/rules.hpp"

namespace nanozinc::engine {
namespace {

struct FloatForm {
  FloatTerms& terms;
  Relation relation = Relation::Equal;
  double bound = 0;

  void flip_signs() {
    for (LinearTerm<double>& term : terms) term.coefficient = -term.coefficient;
    bound = 0.0 - bound;
  }
  void negate() {
    constexpr Relation opposites[] = {Relation::NotEqual, Relation::Equal, Relation::Less,
                                      Relation::LessEqual};
    relation = opposites[static_cast<int>(relation)];
    if (relation >= Relation::LessEqual) flip_signs();
  }
};

// Sums and products of such numbers are exact while they stay of this kind.
bool is_round(double value) {
  const double scaled = value * 0x1p10;
  return std::abs(scaled) < 0x1p50 && scaled == std::trunc(scaled);
}

// The end of the variable's domain that makes sign * term least.
double low_end(const Store& store, const LinearTerm<double>& term, double sign) {
  const FloatRange bounds = store.float_bounds(term.var);
  return sign * term.coefficient > 0 ? bounds.min : bounds.max;
}

// The least value of sign * sum(terms).
FloatSum least_sum(const Store& store, const FloatTerms& terms, double sign) {
  FloatSum sum;
  for (const auto& term : terms) sum.add(sign * term.coefficient, low_end(store, term, sign));
  return sum;
}

// The same for sign * (sum(terms) + constant).
FloatSum least_sum(const Store& store, const FloatTerms& terms, double constant, double sign) {
  FloatSum sum = least_sum(store, terms, sign);
  sum.add(sign, constant);
  return sum;
}

FloatRange range_of(const Store& store, const FloatTerms& terms, double constant) {
  const auto least = [&](double sign) {
    const FloatSum sum = least_sum(store, terms, constant, sign);
    return sum.unbounded() > 0 ? -HUGE_VAL : sum.at_least();
  };
  return {least(1), -least(-1)};
}

bool all_fixed(const Store& store, const FloatTerms& terms) {
  return std::all_of(terms.begin(), terms.end(),
                     [&](const auto& term) { return store.is_fixed(term.var); });
}

// Moves the fixed variables into the bound, unless that would pass off rounding as a value.
void fold_fixed_terms(const Store& store, FloatForm& form) {
  const auto is_fixed = [&](const LinearTerm<double>& term) { return store.is_fixed(term.var); };
  if (std::ranges::none_of(form.terms, is_fixed)) return;
  FloatSum bound;
  bound.add(1, form.bound);
  for (const LinearTerm<double>& term : form.terms) {
    if (is_fixed(term)) bound.add(-term.coefficient, store.float_bounds(term.var).min);
  }
  // Even a simple number in their place would claim more digits than the parts have.
  if (bound.has_cancelled()) return;
  if (const std::optional<double> folded = bound.folded()) {
    form.bound = *folded;
    std::erase_if(form.terms, is_fixed);
  }
}

// Sorts and merges the terms.
void normalise(const Store& store, FloatForm& form) {
  FloatTerms& terms = form.terms;
  for (LinearTerm<double>& term : terms) term.var = store.representative(term.var);
  std::stable_sort(terms.begin(), terms.end(),
                   [](const auto& left, const auto& right) { return left.var < right.var; });
  std::size_t kept = 0;
  for (std::size_t i = 0; i < terms.size();) {
    LinearTerm<double> term = terms[i++];
    FloatSum merged;
    if (i < terms.size() && terms[i].var == term.var) {
      merged.add(1, term.coefficient);
      while (i < terms.size() && terms[i].var == term.var) merged.add(1, terms[i++].coefficient);
      term.coefficient = merged.folded().value_or(merged.total());
    }
    if (!std::isfinite(term.coefficient) || merged.unbounded() > 0 || std::isnan(form.bound)) {
      throw EvaluationError("float overflow: a number in a linear constraint is not finite");
    }
    if (term.coefficient != 0) terms[kept++] = term;
  }
  terms.resize(kept);
  fold_fixed_terms(store, form);
  form.bound += 0.0;
}

// Gives a single term the coefficient 1 or -1, if the division is exact.
void scale_unary(FloatForm& form) {
  if (form.terms.size() != 1) return;
  const double size = std::abs(form.terms[0].coefficient);
  const double quotient = form.bound / size;
  if (std::fma(quotient, size, -form.bound) != 0) return;
  form.terms[0].coefficient /= size;
  form.bound = quotient;
}

std::optional<bool> known_truth(const Store& store, const FloatForm& form) {
  if (form.bound == -HUGE_VAL) return form.relation == Relation::NotEqual;
  if (form.bound == HUGE_VAL) return form.relation != Relation::Equal;
  const auto least_excess = [&](double sign) {
    const FloatSum sum = least_sum(store, form.terms, -form.bound, sign);
    return sum.unbounded() > 0 ? Enclosure::exactly(-HUGE_VAL) : sum.enclosure();
  };
  const Enclosure least = least_excess(1);
  const Enclosure greatest = -least_excess(-1);
  if (least.min > 0) return form.relation == Relation::NotEqual;
  if (greatest.max < 0) return form.relation != Relation::Equal;
  if (form.relation == Relation::LessEqual && greatest.min <= 0) return true;
  if (form.relation == Relation::Less && least.max >= 0) return false;
  if (!all_fixed(store, form.terms)) return std::nullopt;
  return form.relation == Relation::Equal || form.relation == Relation::LessEqual;
}

// Bounds from sign * sum(terms) <= sign * bound. Only an unbounded side gets one: solvers need
// that, and tightening the others could go on for ever.
void bound_open_sides(Workspace& space, const FloatForm& form, double sign) {
  const Store& store = space.store;
  const FloatSum least = least_sum(store, form.terms, sign);
  if (least.unbounded() > 1) return;
  for (const LinearTerm<double>& term : form.terms) {
    const double low = low_end(store, term, sign);
    if (std::isfinite(low_end(store, term, -sign))) continue;
    if (least.unbounded() == 1 && std::isfinite(low)) continue;
    const double coefficient = sign * term.coefficient;
    FloatSum excess = least;
    if (std::isfinite(low)) excess.add(-coefficient, low);
    excess.add(-sign, form.bound);
    double end = excess.at_least() / -coefficient;
    if (excess.unbounded() > least.unbounded() || !std::isfinite(end)) continue;
    if (std::abs(coefficient) != 1) end = std::nextafter(end, coefficient * HUGE_VAL);
    space.narrow(term.var,
                 coefficient > 0 ? FloatRange{-HUGE_VAL, end} : FloatRange{end, HUGE_VAL});
  }
}

void infer_bounds(Workspace& space, const FloatForm& form) {
  bound_open_sides(space, form, 1);
  if (form.relation == Relation::Equal) bound_open_sides(space, form, -1);
}

// Solvers only approximate floats, so a form on coerced integers is better stated on those.
std::optional<Literal> as_integer_form(Workspace& space, const FloatForm& form, Context context) {
  const Store& store = space.store;
  const auto is_integral = [&store](const LinearTerm<double>& term) {
    const ConstraintId definition = store.definition_of(term.var);
    return definition.valid() && store.primitive_of(definition) == Primitive::IntToFloat &&
           is_round(term.coefficient);
  };
  if (!std::ranges::all_of(form.terms, is_integral) || std::abs(form.bound) >= 0x1p40) {
    return std::nullopt;
  }
  IntTerms terms;
  for (const LinearTerm<double>& term : form.terms) {
    terms.push_back({static_cast<Int>(term.coefficient * 0x1p10),
                     store.arguments_of(store.definition_of(term.var))[0].var()});
  }
  double bound = form.bound * 0x1p10;
  if (!is_round(form.bound) && Enclosure::around(bound).contains(std::round(bound))) {
    bound = std::round(bound);
  }
  if (form.relation < Relation::LessEqual && bound != std::trunc(bound)) return std::nullopt;
  const double whole = form.relation == Relation::Less ? std::ceil(bound) : std::floor(bound);
  return wide_linear(space, terms, form.relation, static_cast<Int>(whole), context);
}

Primitive primitive_for(Relation relation, bool reified) {
  const Primitive first = reified ? Primitive::FloatLinEqReif : Primitive::FloatLinEq;
  const int offset = relation == Relation::Equal ? 0 : relation == Relation::LessEqual ? 1 : 2;
  return static_cast<Primitive>(static_cast<int>(first) + offset);
}

FloatForm decode(const Store& store, ConstraintId id, FloatTerms& buffer) {
  const auto arguments = store.arguments_of(id);
  const auto coefficients = store.elements_of(arguments[0]);
  buffer.clear();
  for (const Term variable : store.elements_of(arguments[1])) {
    buffer.push_back({store.float_of(coefficients[buffer.size()]), variable.var()});
  }
  FloatForm form{buffer, Relation::Equal, store.float_of(arguments[2])};
  for (const Relation relation : {Relation::LessEqual, Relation::Less}) {
    const bool reified = store.reification_of(id) != Reification::None;
    if (store.primitive_of(id) == primitive_for(relation, reified)) form.relation = relation;
  }
  return form;
}

std::array<Term, 3> encode(Workspace& space, const FloatForm& form) {
  Store& store = space.store;
  space.elements.clear();
  for (const auto& term : form.terms) space.elements.push_back(store.make_float(term.coefficient));
  const Term coefficients = store.make_array(space.elements);
  space.elements.clear();
  for (const auto& term : form.terms) space.elements.push_back(Term(term.var));
  return {coefficients, store.make_private_array(space.elements), store.make_float(form.bound)};
}

// The signs are left out, so that a form shares its hash with its negation.
std::uint32_t hash_of(const FloatForm& form) {
  Hasher hasher;
  hasher.add(std::bit_cast<Int>(std::abs(form.bound)));
  for (const LinearTerm<double>& term : form.terms) {
    hasher.add(std::bit_cast<Int>(std::abs(term.coefficient)) ^ term.var.index());
  }
  return hasher.hash();
}

bool operator==(const FloatForm& left, const FloatForm& right) {
  const auto same = [](const LinearTerm<double>& one, const LinearTerm<double>& other) {
    return one.var == other.var && one.coefficient == other.coefficient;
  };
  return left.relation == right.relation && left.bound == right.bound &&
         std::equal(left.terms.begin(), left.terms.end(), right.terms.begin(), right.terms.end(),
                    same);
}

bool is_float_linear(Primitive primitive) {
  return primitive >= Primitive::FloatLinEq && primitive <= Primitive::FloatLinLtReif;
}

bool is_linear_definition(const Store& store, ConstraintId id) {
  return store.primitive_of(id) == Primitive::FloatLinEq && store.defined_by(id).valid();
}

Literal find_or_add(Workspace& space, const FloatForm& form, Context context) {
  const Store& store = space.store;
  const CallKey call_key{hash_of(form)};
  const auto compare = [&](ConstraintId id) {
    if (!is_float_linear(store.primitive_of(id)) || is_linear_definition(store, id)) {
      return Likeness::Unrelated;
    }
    FloatForm stored = decode(store, id, space.float_terms.stored);
    if (stored == form) return Likeness::Same;
    stored.negate();
    return stored == form ? Likeness::Opposite : Likeness::Unrelated;
  };
  return space.reuse_or_add(call_key, context, compare, [&] {
    return space.emit_call(primitive_for(form.relation, context != Context::Root), call_key,
                           encode(space, form), context);
  });
}

// FlatZinc solvers seldom take float_lin_ne.
Literal post_not_equal(Workspace& space, const FloatForm& form) {
  const FloatTerms terms = form.terms;
  const Term sides[] = {linear_value(space, terms, 0), space.store.make_float(form.bound)};
  if (!sides[0].is_var())
    return space.answer(Literal::constant(sides[0] != sides[1]), Context::Root);
  const CallKey call_key = key_of_call(Primitive::FloatNe, sides);
  if (!space.find_result(Primitive::FloatNe, call_key, sides).is_none()) {
    return space.posted();
  }
  return space.emit(Primitive::FloatNe, call_key, sides, Context::Root);
}

Literal post_form(Workspace& space, const FloatForm& form) {
  if (form.relation == Relation::NotEqual) return post_not_equal(space, form);
  const auto [coefficient, var] = form.terms[0];
  if (form.terms.size() == 1 && std::abs(coefficient) == 1) {
    const double value = coefficient * form.bound;
    const bool equal = form.relation == Relation::Equal;
    space.narrow(var, FloatRange{equal || coefficient < 0 ? value : -HUGE_VAL,
                                 equal || coefficient > 0 ? value : HUGE_VAL});
    if (form.relation != Relation::Less) return space.posted();
  }
  if (form.terms.size() == 2 && form.relation == Relation::Equal && form.bound == 0 &&
      coefficient == -form.terms[1].coefficient) {
    space.unify(var, form.terms[1].var);
    return space.posted();
  }
  find_or_add(space, form, Context::Root);
  infer_bounds(space, form);
  return space.posted();
}

// A sum may miss the bounds of its result by the rounding of its parts, which exceeds its own.
double drawn_into(FloatRange bounds, double value, Enclosure sum) {
  const double nearest = std::clamp(value, bounds.min, bounds.max);
  return sum.contains(nearest) ? nearest : value;
}

// The form is sum(terms) - result = bound.
void revise_definition(Workspace& space, ConstraintId id, FloatForm& form) {
  const VarId result = form.terms.back().var;
  form.terms.pop_back();
  const Enclosure fixed_sum = all_fixed(space.store, form.terms)
                                  ? least_sum(space.store, form.terms, -form.bound, 1).enclosure()
                                  : Enclosure{};
  normalise(space.store, form);
  const FloatRange old = space.store.float_bounds(result);
  if (form.terms.empty()) {
    const double value = drawn_into(old, -form.bound, fixed_sum);
    return space.recompute(id, result, [&] { return space.store.make_float(value); });
  }
  if (std::isinf(old.min) || std::isinf(old.max)) {
    const FloatRange range = range_of(space.store, form.terms, -form.bound);
    space.narrow(result, FloatRange{std::isinf(old.min) ? range.min : old.min,
                                    std::isinf(old.max) ? range.max : old.max});
  }
  if (!space.store.find(result)->binding) return;
  form.terms.push_back({-1, result});
  infer_bounds(space, form);
}

}  // namespace

Literal linear(Workspace& space, std::span<const LinearTerm<double>> terms, Relation relation,
               double bound, Context context) {
  FloatForm form{space.float_terms.request, relation, bound};
  form.terms.assign(terms.begin(), terms.end());
  normalise(space.store, form);
  scale_unary(form);
  if (const auto truth = known_truth(space.store, form)) {
    return space.answer(Literal::constant(*truth), context);
  }
  if (const auto literal = as_integer_form(space, form, context)) return *literal;
  if (relation < Relation::LessEqual && form.terms[0].coefficient < 0) form.flip_signs();
  if (context == Context::Root) return post_form(space, form);
  if (relation != Relation::NotEqual) return find_or_add(space, form, context);
  form.negate();
  return !find_or_add(space, form, negated(context));
}

Term linear_value(Workspace& space, std::span<const LinearTerm<double>> terms, double constant) {
  Store& store = space.store;
  FloatForm form{space.float_terms.request, Relation::Equal, -constant};
  form.terms.assign(terms.begin(), terms.end());
  normalise(store, form);
  if (all_fixed(store, form.terms)) {
    const FloatSum sum = least_sum(store, form.terms, -form.bound, 1);
    if (sum.unbounded() > 0) throw EvaluationError("overflow in a floating-point sum");
    return store.make_float(sum.folded().value_or(sum.total()));
  }
  if (form.terms.size() == 1 && form.terms[0].coefficient == 1 && form.bound == 0) {
    return Term(form.terms[0].var);
  }
  const CallKey call_key{~hash_of(form)};
  VarId result;
  const ConstraintId found = space.calls.find(call_key, [&](ConstraintId id) {
    if (store.primitive_of(id) != Primitive::FloatLinEq) return false;
    const FloatForm stored = decode(store, id, space.float_terms.stored);
    const LinearTerm<double> last = stored.terms.back();
    stored.terms.pop_back();
    result = last.var;
    return last.coefficient == -1 && stored == form;
  });
  if (found.valid()) {
    ++space.counts.cse_hits;
    return space.value_of(Term(result));
  }
  result = space.new_float(range_of(store, form.terms, -form.bound));
  form.terms.push_back({-1, result});
  space.add_definition(Primitive::FloatLinEq, call_key, result, encode(space, form));
  return Term(result);
}

void revise_float_linear(Workspace& space, ConstraintId id) {
  FloatForm form = decode(space.store, id, space.float_terms.revised);
  const std::size_t stored = form.terms.size();
  space.work += stored;
  if (is_linear_definition(space.store, id)) return revise_definition(space, id, form);
  const bool has_alias = std::any_of(form.terms.begin(), form.terms.end(), [&](const auto& term) {
    return space.is_alias(Term(term.var));
  });
  normalise(space.store, form);
  if (const auto truth = known_truth(space.store, form)) return space.decide(id, *truth);
  if (space.has_fixed_truth(id) || (has_alias && stored <= longest_rekeyed) ||
      (form.terms.size() == 1 && stored > 1)) {
    space.restate(id, [&](Context context, bool negated) {
      if (negated) form.negate();
      return linear(space, form.terms, form.relation, form.bound, context);
    });
  } else if (space.store.reification_of(id) == Reification::None) {
    infer_bounds(space, form);
  }
}

void revise_float_ne(Workspace& space, ConstraintId id) {
  const FloatRange bounds = space.store.float_bounds(space.store.arguments_of(id)[0].var());
  const double value = space.store.float_of(space.store.arguments_of(id)[1]);
  const bool differs = !Enclosure::around(bounds.min, bounds.max).meets(Enclosure::around(value));
  if (differs || bounds.min == bounds.max) space.decide(id, differs);
}

}  // namespace nanozinc::engine
