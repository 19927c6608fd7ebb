#include "propagate/linear/linear_form.hpp"

#include <nanozinc/error.hpp>

namespace nanozinc::engine {
namespace {

// Terms beyond this count as unbounded, or are cut to it where that weakens the bound. So no sum
// of them overflows.
constexpr Wide huge = Wide{1} << 100;

// The least value of coefficient * x, or -huge.
Wide least_product(Int coefficient, const VariableRecord& var) {
  const Int end = coefficient > 0 ? var.min : var.max;
  return is_finite(end) ? std::clamp(Wide{coefficient} * end, -huge, huge) : -huge;
}

void add_least(SumBound& bound, Wide least, int sign) {
  if (least == -huge) {
    ++bound.unbounded;
  } else {
    bound.total += sign * least;
  }
}

SumRange wide_range_of(const Store& store, std::span<const LinearTerm<Int>> terms) {
  SumRange range;
  for (const LinearTerm<Int>& term : terms) {
    const VariableRecord& var = store.record(term.var);
    add_least(range.min, least_product(term.coefficient, var), 1);
    add_least(range.max, least_product(-term.coefficient, var), -1);
  }
  return range;
}

Int as_lower(Wide value) {
  return static_cast<Int>(std::clamp<Wide>(value, -infinity, infinity - 1));
}
Int as_upper(Wide value) { return -as_lower(-value); }

// Most terms are too narrow to be cut, which 64 bits are enough to see.
bool spans_at_most(Int coefficient, const VariableRecord& var, Int slack) {
  Int span = 0;
  return is_finite(var.min) && is_finite(var.max) &&
         !__builtin_sub_overflow(var.max, var.min, &span) &&
         !__builtin_mul_overflow(span, std::abs(coefficient), &span) && span <= slack;
}

// Narrows the variables of sign * sum(terms) <= bound, given the least that the left side can be.
void infer_upper_bounds(Workspace& space, const IntTerms& terms, int sign, Wide bound,
                        SumBound least) {
  if (least.unbounded > 1 || bound >= huge || bound <= -huge) return;
  const Int slack = least.unbounded == 0 ? as_lower(bound - least.total) : -infinity;
  for (const LinearTerm<Int>& term : terms) {
    const Int coefficient = sign * term.coefficient;
    const VariableRecord& var = space.store.record(term.var);
    if (spans_at_most(coefficient, var, slack)) continue;
    const Wide own = least_product(coefficient, var);
    if (least.unbounded == 1 && own != -huge) continue;
    const Wide room = bound - least.total + (least.unbounded == 1 ? 0 : own);
    const Int far_end = coefficient > 0 ? var.max : var.min;
    if (is_finite(far_end) && Wide{coefficient} * far_end <= room) continue;
    // Dividing in 128 bits is slow.
    const Wide most =
        std::abs(coefficient) == 1 ? room : floor_divide<Wide>(room, std::abs(coefficient));
    space.narrow(term.var, coefficient > 0 ? IntRange{-infinity, as_upper(most)}
                                           : IntRange{as_lower(-most), infinity});
  }
}

}  // namespace

void LinearForm::flip_signs() {
  for (LinearTerm<Int>& term : terms) term.coefficient = -term.coefficient;
  bound = -bound;
}

void LinearForm::negate() {
  if (relation == Relation::LessEqual) {
    flip_signs();
    --bound;
  } else {
    relation = relation == Relation::Equal ? Relation::NotEqual : Relation::Equal;
  }
}

bool LinearForm::is_difference() const {
  return terms.size() == 2 && std::abs(terms[0].coefficient) == 1 &&
         terms[0].coefficient == -terms[1].coefficient;
}

IntRange SumRange::shifted(Wide constant) const {
  return {min.unbounded > 0 ? -infinity : as_lower(min.total + constant),
          max.unbounded > 0 ? infinity : as_upper(max.total + constant)};
}

void report_too_large() {
  throw EvaluationError(
      "integer overflow: a number in a linear constraint does not fit in 64 bits");
}

LinearForm decode(const Store& store, ConstraintId id, IntTerms& buffer) {
  const ConstraintRecord& record = store.record(id);
  const auto arguments = store.arguments_of(record);
  if (arguments[0].kind() != Term::Kind::Array) {
    const Comparison stored(store, record);
    LinearTerm<Int>* terms = buffer.refill(stored.second.valid() ? 2 : 1);
    terms[0] = {stored.sign, stored.first};
    if (stored.second.valid()) terms[1] = {-stored.sign, stored.second};
    return {buffer, relation_of(record.primitive), stored.bound};
  }
  const auto coefficients = store.elements_of(arguments[0]);
  const auto variables = store.elements_of(arguments[1]);
  LinearTerm<Int>* terms = buffer.refill(variables.size());
  for (std::size_t i = 0; i < variables.size(); ++i) {
    terms[i] = {store.int_of(coefficients[i]), variables[i].var()};
  }
  return {buffer, relation_of(record.primitive), store.int_of(arguments[2])};
}

std::pair<Term, Term> make_arrays(Workspace& space, const IntTerms& terms) {
  const Term coefficients = space.coefficient_arrays.find_or_make(space.store, terms);
  const LinearTerm<Int>* next = terms.begin();
  return {coefficients, space.store.make_variable_array(terms.size(), [&] { return next++->var; })};
}

Literal encode(Workspace& space, const LinearForm& form, CallKey key, Context context) {
  using enum Primitive;
  // By relation. An equation of two variables at the root is a unification, and never comes here.
  constexpr Primitive short_at_root[] = {Opaque, IntNe, IntLe, IntLt};
  constexpr Primitive short_reified[] = {IntEqReif, IntNeReif, IntLeReif, IntLtReif};
  constexpr Primitive long_at_root[] = {IntLinEq, IntLinNe, IntLinLe};
  constexpr Primitive long_reified[] = {IntLinEqReif, IntLinNeReif, IntLinLeReif};
  const bool root = context == Context::Root;
  const Int bound = fit(form.bound);
  const bool strict = form.terms.size() == 2 && bound == -1 && form.relation == Relation::LessEqual;

  if (form.terms.size() == 1 || (form.is_difference() && (bound == 0 || strict))) {
    const Int sign = form.terms[0].coefficient;
    Term sides[] = {Term(form.terms[0].var), form.terms.size() == 2
                                                 ? Term(form.terms[1].var)
                                                 : space.store.make_int(sign * bound)};
    if (sign < 0) std::swap(sides[0], sides[1]);
    const auto relation = static_cast<std::size_t>(strict ? Relation::Less : form.relation);
    return space.emit((root ? short_at_root : short_reified)[relation], key, sides, context);
  }
  const auto [coefficients, variables] = make_arrays(space, form.terms);
  const Term arguments[] = {coefficients, variables, space.store.make_int(bound)};
  const auto relation = static_cast<std::size_t>(form.relation);
  return space.emit((root ? long_at_root : long_reified)[relation], key, arguments, context);
}

SumRange range_of(const Store& store, std::span<const LinearTerm<Int>> terms) {
  // Nearly every sum stays within 64 bits, where the work is a fifth.
  Int min = 0;
  Int max = 0;
  for (const auto [coefficient, id] : terms) {
    const VariableRecord& var = store.record(id);
    Int at_min = 0;
    Int at_max = 0;
    if (var.min == -infinity || var.max == infinity ||
        __builtin_mul_overflow(coefficient, var.min, &at_min) ||
        __builtin_mul_overflow(coefficient, var.max, &at_max) ||
        __builtin_add_overflow(min, std::min(at_min, at_max), &min) ||
        __builtin_add_overflow(max, std::max(at_min, at_max), &max)) [[unlikely]] {
      return wide_range_of(store, terms);
    }
  }
  return {{min}, {max}};
}

void infer_bounds(Workspace& space, const LinearForm& form, const SumRange& range) {
  if (form.relation == Relation::NotEqual || !space.infers_bounds) return;
  infer_upper_bounds(space, form.terms, 1, form.bound, range.min);
  if (form.relation == Relation::Equal) {
    infer_upper_bounds(space, form.terms, -1, -form.bound, {-range.max.total, range.max.unbounded});
  }
}

}  // namespace nanozinc::engine
