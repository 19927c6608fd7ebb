// Domain changes and unification, and whom they wake.
#include <nanozinc/enclosure.hpp>

#include <algorithm>

#include "propagate/short_cuts.hpp"

namespace nanozinc::engine {

VarId Workspace::new_float(FloatRange bounds) {
  const VarId var = store.add_variable(VarType::Float);
  store.set_float_bounds(var, bounds.empty() ? FloatRange{0, 1} : bounds);
  if (bounds.empty()) fail();
  return var;
}

Term Workspace::boxed_value_of(Term term) {
  if (store.type_of(term.var()) == VarType::Int)
    return store.make_int(store.bounds(term.var()).min);
  return store.make_float(store.float_bounds(term.var()).min);
}

void Workspace::narrow(FoundVariable var, IntRange bounds) {
  if (bounds.min <= var->min && var->max <= bounds.max) return;
  bounds = {std::max(bounds.min, var->min), std::min(bounds.max, var->max)};
  if (bounds.min == infinity || bounds.max == -infinity || !store.set_bounds(var, bounds)) {
    return fail();
  }
  note_change(var);
}

void Workspace::narrow(VarId var, const IntRangeSet& set) {
  if (set.is_range()) return narrow(var, set.bounds());
  var = store.representative(var);
  const IntRangeSet old = store.domain(var);
  if (old.is_subset_of(set)) return;
  const IntRangeSet domain = old.intersected_with(set);
  if (domain.empty()) return fail();
  store.set_domain(var, domain);
  note_change(store.find(var));
}

void Workspace::narrow(VarId var, FloatRange bounds) {
  var = store.representative(var);
  const FloatRange old = store.float_bounds(var);
  // Bounds that miss each other by no more than rounding leave the nearest value.
  if (!Enclosure::around(old.min, old.max).meets(Enclosure::around(bounds.min, bounds.max))) {
    return fail();
  }
  bounds = {std::clamp(bounds.min, old.min, old.max), std::clamp(bounds.max, old.min, old.max)};
  if (bounds == old) return;
  if (bounds.empty()) return fail();
  store.set_float_bounds(var, bounds);
  note_change(store.find(var));
}

void Workspace::narrow(VarId var, const IntRangeSet& required, const IntRangeSet& possible) {
  var = store.representative(var);
  const IntRangeSet lower = store.required_members(var).united_with(required);
  const IntRangeSet upper = store.possible_members(var).intersected_with(possible);
  if (lower == store.required_members(var) && upper == store.possible_members(var)) return;
  if (!lower.is_subset_of(upper)) return fail();
  store.set_members(var, lower, upper);
  note_change(store.find(var));
}

void Workspace::exclude(VarId var, Int value) {
  var = store.representative(var);
  if (!store.contains(var, value)) return;
  const IntRange old = store.bounds(var);
  if (value == old.min) return narrow(var, IntRange{value + 1, old.max});
  if (value == old.max) return narrow(var, IntRange{old.min, value - 1});
  store.remove_value(var, value);
  note_change(store.find(var));
}

void Workspace::post(Literal literal) {
  if (literal.is_false()) fail();
  if (literal.is_constant()) return;
  const Int value = literal.is_negated() ? 0 : 1;
  narrow(literal.var(), IntRange{value, value});
}

void Workspace::narrow_to(VarId var, VarId other) {
  switch (store.type_of(var)) {
    case VarType::Float: return narrow(var, store.float_bounds(other));
    case VarType::Set:
      return narrow(var, store.required_members(other), store.possible_members(other));
    default:
      if (store.has_holes(other)) return narrow(var, store.domain(other));
      return narrow(var, store.bounds(other));
  }
}

void Workspace::unify(VarId left, VarId right, bool derived) {
  left = store.representative(left);
  right = store.representative(right);
  if (left == right) return;
  narrow_to(left, right);
  narrow_to(right, left);
  if (store.failed() || store.is_fixed(left)) return;

  // A definition can stay if its arguments cannot depend on the other variable.
  const auto is_fresh = [&](VarId var) {
    return store.record(var).uses == (store.record(var).definition.valid() ? 1 : 0);
  };
  const bool right_stays = store.definition_of(right).valid() && (derived || is_fresh(left));
  const bool left_stays = !right_stays && is_fresh(right);
  for (const auto& [var, stays] : {std::pair(left, left_stays), std::pair(right, right_stays)}) {
    if (!stays && store.definition_of(var).valid())
      store.detach_definition(store.definition_of(var));
  }

  // The older variable represents both, unless that would lengthen a chain of aliases.
  VarId target = std::min(left, right);
  VarId alias = std::max(left, right);
  if (store.record(alias).rank > store.record(target).rank) std::swap(alias, target);
  store.for_each_watcher(store.find(alias), [&](ConstraintId id) { agenda.push(id); });
  store.substitute(alias, target);
  ++counts.unifications;
}

void Workspace::equate(VarId left, Term right, bool derived) {
  switch (right.kind()) {
    case Term::Kind::Var: return unify(left, right.var(), derived);
    case Term::Kind::IntSet: return narrow(left, store.set_of(right), store.set_of(right));
    case Term::Kind::Float:
      return narrow(left, FloatRange{store.float_of(right), store.float_of(right)});
    default: return narrow(left, bounds_of(right));
  }
}

}  // namespace nanozinc::engine
