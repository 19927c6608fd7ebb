// The steps of Workspace that nearly every request or revision ends in. They are written out in
// each rule, where the number and the kinds of the arguments are known.
#pragma once

#include "propagate/workspace.hpp"
#include "store/short_cuts.hpp"

namespace nanozinc::engine {

constexpr Reification reification_for(Context context) {
  switch (context) {
    case Context::Root: return Reification::None;
    case Context::Positive: return Reification::Implies;
    case Context::Negative: return Reification::ImpliedBy;
    default: return Reification::Full;
  }
}

[[gnu::always_inline]] inline CallKey Workspace::complete(NewConstraint& constraint,
                                                          CallKey key) const {
  key = calls.with_free_anchor(key);
  if (!constraint.defined.valid()) constraint.annotations = annotations;
  constraint.origin = origin;
  constraint.hash = key.hash;
  constraint.keyed = true;
  constraint.is_hashed = !key.anchor.valid();
  return key;
}

template <std::size_t count>
[[gnu::always_inline]] inline void Workspace::add(NewConstraint constraint, CallKey key,
                                                  const Term (&inputs)[count],
                                                  bool ends_with_defined) {
  key = complete(constraint, key);
  calls.insert(key, store.add_primitive(constraint, std::span(inputs), ends_with_defined));
}

template <std::size_t count>
[[gnu::always_inline]] inline Literal Workspace::emit(Primitive primitive, CallKey key,
                                                      const Term (&inputs)[count], Context context,
                                                      std::size_t length) {
  const bool is_reified = context != Context::Root;
  const VarId truth = is_reified ? store.add_variable(VarType::Bool) : VarId();
  add({.primitive = primitive,
       .defined = truth,
       .reification = reification_for(context),
       .is_paced = RevisionPacer::is_long(length)},
      key, inputs, is_reified);
  return is_reified ? Literal(truth) : posted();
}

template <std::size_t count>
[[gnu::always_inline]] inline Term Workspace::define(Primitive primitive, CallKey key,
                                                     const Term (&inputs)[count], VarId result) {
  add({.primitive = primitive, .defined = result}, key, inputs, true);
  return Term(result);
}

[[gnu::always_inline]] inline Term Workspace::define_sum(CallKey key, const Term (&inputs)[3],
                                                         VarId result, std::size_t length) {
  add({.primitive = Primitive::IntLinEq,
       .defined = result,
       .is_paced = RevisionPacer::is_long(length)},
      key, inputs, false);
  return Term(result);
}

template <typename Compare, typename Add>
[[gnu::always_inline]] inline Literal Workspace::reuse_or_add(CallKey key, Context context,
                                                              Compare compare, Add add) {
  Likeness likeness = Likeness::Unrelated;
  const ConstraintId twin = calls.find(key, [&](ConstraintId id) {
    likeness = compare(id);
    return likeness != Likeness::Unrelated;
  });
  if (twin.valid()) {
    ++counts.cse_hits;
    const bool opposite = likeness == Likeness::Opposite;
    const ConstraintRecord& record = store.record(twin);
    const Reification has = record.reification;
    const Reification wanted = reification_for(opposite ? negated(context) : context);
    if (context != Context::Root && (has | wanted) == has)
      return store.resolve(Literal(store.arguments_of(record).back().var())).negated_if(opposite);
    const Literal truth = take_over(twin, opposite, context);
    if (context != Context::Root || has == Reification::None) return truth;
  }
  return add();
}

[[gnu::always_inline]] inline void Workspace::remove_primitive(ConstraintId id,
                                                               const ConstraintRecord& record,
                                                               FoundVariable left,
                                                               FoundVariable right,
                                                               FoundVariable result) {
  store.remove_primitive(id, record, left, right, result);
  calls.erase(id, record);
  ++counts.removed_constraints;
}

[[gnu::always_inline]] inline void Workspace::wake_definition(FoundVariable var) {
  if (var->definition.valid() && var->definition != running) {
    (var->type == VarType::Int ? narrowed_results : agenda).push(var->definition);
    store.set_binding(var, true);
  }
}

[[gnu::always_inline]] inline void Workspace::note_change(FoundVariable var) {
  if (var->is_watched()) changed_variables.push(var.id);
  wake_definition(var);
}

[[gnu::always_inline]] inline void Workspace::fix(FoundVariable var, Int value) {
  if (var->min == var->max || var->holes != no_link || !var->bounds().contains(value))
      [[unlikely]] {
    return narrow(var, {value, value});
  }
  store.set_value(var, value);
  if (var->is_watched()) fixed_variables.push_back(var);
  wake_definition(var);
}

[[gnu::always_inline]] inline bool Workspace::narrow_result(ConstraintId id, FoundVariable result,
                                                            IntRange range) {
  if (infers_bounds && (result->min < range.min || range.max < result->max)) narrow(result, range);
  const bool is_definition = result->definition == id;
  if (result->holes != no_link || range.min < result->min || result->max < range.max)
    return !is_definition || result->binding;
  if (range.min == range.max) {
    remove(id);
    return false;
  }
  if (is_definition) store.set_binding(result, false);
  return !is_definition;
}

}  // namespace nanozinc::engine
