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

[[gnu::noinline]] SumRange wide_range_of(const Store& store,
                                         std::span<const LinearTerm<Int>> terms) {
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

// Narrows the variables of sign * sum(terms) <= bound, given the least that the left side can be.
[[gnu::noinline]] void infer_wide_bounds(Workspace& space, const IntTerms& terms, int sign,
                                         Wide bound, SumBound least) {
  if (least.unbounded > 1 || bound >= huge || bound <= -huge) return;
  for (const LinearTerm<Int>& term : terms) {
    const Int coefficient = sign * term.coefficient;
    const VariableRecord& var = space.store.record(term.var);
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

// The same for small numbers: no term can exceed its least value by more than the slack.
void share_slack(Workspace& space, std::span<const LinearTerm<Int>> terms, int sign, Int slack) {
  // Of the narrowed terms: one that has no watcher but this sum, and how many can still take up all
  // of the slack.
  FoundVariable own;
  int elastic = 0;
  for (const auto [coefficient, id] : terms) {
    const FoundVariable var{id, &space.store.record(id)};
    const Int weight = std::abs(coefficient);
    if (weight * (var->max - var->min) <= slack) continue;
    const Int reach = weight > 1 ? slack / weight : slack;
    const IntRange bounds = sign * coefficient > 0 ? IntRange{var->min, var->min + reach}
                                                   : IntRange{var->max - reach, var->max};
    // One of the old bounds stays, so a value does.
    space.store.set_bounds(var, bounds);
    elastic += weight * (var->max - var->min) == slack ? 1 : 0;
    if (var->min != var->max && Store::is_only_watcher(space.running, *var)) {
      space.wake_definition(var);
      own = var;
    } else {
      space.note_change(var);
    }
  }
  // With two such terms, the sum can learn nothing from its own changes.
  if (own.id.valid() && elastic < 2) space.note_change(own);
}

[[gnu::always_inline]] inline void infer_upper_bounds(Workspace& space, const IntTerms& terms,
                                                      int sign, Wide bound, const SumRange& range) {
  if (range.widest == infinity || bound < range.min.total) {
    infer_wide_bounds(space, terms, sign, bound, range.min);
  } else if (bound < range.min.total + range.widest) {
    share_slack(space, terms, sign, static_cast<Int>(bound - range.min.total));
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

SumRange range_of(const Store& store, std::span<const LinearTerm<Int>> terms) {
  SmallRange range;
  for (const auto [coefficient, id] : terms) {
    if (!range.add(coefficient, store.record(id))) return wide_range_of(store, terms);
  }
  return SumRange::of(range);
}

void infer_bounds(Workspace& space, const LinearForm& form, const SumRange& range) {
  if (form.relation == Relation::NotEqual || !space.infers_bounds) return;
  infer_upper_bounds(space, form.terms, 1, form.bound, range);
  if (form.relation == Relation::Equal)
    infer_upper_bounds(space, form.terms, -1, -form.bound, range.mirrored());
}

}  // namespace nanozinc::engine
