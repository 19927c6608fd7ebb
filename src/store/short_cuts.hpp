// The steps of Store that are written out in their callers: a call of a primitive is added or
// removed in one pass, which looks each of its variables up once.
#pragma once

#include "store/store.hpp"

namespace nanozinc::engine {

[[gnu::always_inline]] inline Term* Store::add_record(const NewConstraint& constraint,
                                                      std::size_t arity, bool is_opaque) {
  const bool is_annotated = !constraint.annotations.is_none();
  const std::uint32_t before = is_annotated ? 2 : is_opaque ? 1 : 0;
  const auto run = words_.extend(before + arity);
  if (is_opaque) run.items[before - 1] = {Term::Kind::Int, constraint.predicate.index()};
  if (is_annotated) [[unlikely]] {
    run.items[0] = constraint.annotations;
    count_use(constraint.annotations, 1);
  }
  // It is made where it lies, since copying a record just after it was written stalls the
  // processor.
  ::new (constraints_.extend()) ConstraintRecord{.arguments = run.place + before,
                                                 .defined = constraint.defined,
                                                 .origin = constraint.origin,
                                                 .hash = constraint.hash,
                                                 .arity = static_cast<std::uint16_t>(arity),
                                                 .primitive = constraint.primitive,
                                                 .reification = constraint.reification,
                                                 .live = true,
                                                 .keyed = constraint.keyed,
                                                 .is_hashed = constraint.is_hashed,
                                                 .is_paced = constraint.is_paced,
                                                 .is_annotated = is_annotated};
  return run.items + before;
}

/// An array of so many variables, which `next` gives one by one, for the next `add_primitive`
/// alone. If the constraint defines a variable of the array, that one comes on top, as the last.
template <typename Next>
[[gnu::always_inline]] inline Term Store::make_watched_array(std::size_t size, Next next,
                                                             VarId defined) {
  const std::size_t length = size + (defined.valid() ? 1 : 0);
  if (length == 0) return empty_array;
  const ConstraintId id(constraints_.size());
  const auto [place, words] = words_.extend(length + 1);
  *words = std::bit_cast<Term>(Header{static_cast<std::uint32_t>(length), 1, true, false});
  for (Term& element : std::span(words + 1, size)) {
    const VarId var = next();
    element = Term(var);
    VariableRecord& watched = change(find(var));
    ++watched.uses;
    watch(watched, id);
  }
  if (defined.valid()) words[length] = Term(defined);
  return {Term::Kind::Array, place};
}

/// The constraint is keyed, and what it defines is new. An array among the inputs has no variables,
/// or comes from `make_watched_array`.
template <std::size_t count>
[[gnu::always_inline]] inline ConstraintId Store::add_primitive(const NewConstraint& constraint,
                                                                std::span<const Term, count> inputs,
                                                                bool ends_with_defined) {
  const ConstraintId id(constraints_.size());
  Term* words = add_record(constraint, count + (ends_with_defined ? 1 : 0), false);
#pragma GCC unroll 3
  for (const Term input : inputs) {
    *words++ = input;
    if (!input.is_var()) continue;
    VariableRecord& watched = change(find(input.var()));
    ++watched.uses;
    watch(watched, id);
  }
  if (ends_with_defined) *words = Term(constraint.defined);
  if (constraint.defined.valid()) {
    VariableRecord& defined = variables_[constraint.defined.index()];
    defined.uses = 1;
    defined.definition = id;
  }
  return id;
}

/// For a call without arrays, whose variables the caller has found. An argument that is missing or
/// a constant has no record.
[[gnu::always_inline]] inline void Store::remove_primitive(ConstraintId id,
                                                           const ConstraintRecord& record,
                                                           FoundVariable left, FoundVariable right,
                                                           FoundVariable result) {
  if (record.is_annotated) [[unlikely]] {
    return remove_constraint(id);
  }
  change(id, record).live = false;
  if (left.record != nullptr) count_use(left, -1);
  if (right.record != nullptr) count_use(right, -1);
  if (result.record == nullptr) return;
  VariableRecord& freed = change(result);
  if (record.defined.valid()) {
    freed.definition = {};
    freed.binding = false;
  }
  --freed.uses;
  note_if_unused(result);
}

[[gnu::always_inline]] inline FoundVariable Store::next_unused() {
  while (!maybe_unused_.empty()) {
    const FoundVariable var = maybe_unused_.back();
    maybe_unused_.truncate(maybe_unused_.size() - 1);
    if (var->is_unused()) return var;
  }
  while (swept_variables_ < variables_.size()) {
    const VarId var(swept_variables_++);
    if (record(var).is_unused()) return {var, &record(var)};
  }
  return {};
}

}  // namespace nanozinc::engine
