// Constraints, and the use counts that tell which definitions are still needed.
#include <nanozinc/error.hpp>

#include "store/short_cuts.hpp"

namespace nanozinc::engine {

// An array counts its own uses, so passing a large one again costs no pass over it.
[[gnu::always_inline]] inline bool Store::count_use_of_header(Term list, int step) {
  Term& word = words_[place(list)];
  if (place(list) < trail_.newest_mark().extent.terms.words)
    trail_.record(std::in_place_type<SavedWord>, place(list), std::ref(word));
  auto counted = std::bit_cast<Header>(word);
  const bool was_used = counted.uses != 0;
  counted.uses += static_cast<std::uint32_t>(step);
  word = std::bit_cast<Term>(counted);
  return was_used != (counted.uses != 0);
}

[[gnu::noinline]] void Store::count_use_of_list(Term list, int step) {
  if (!count_use_of_header(list, step)) return;
  if (step > 0) {
    for (const Term element : elements_of(list)) count_use(element, 1);
  } else {
    for (const Term element : elements_of(list)) count_use(element, -1);
  }
}

ConstraintId Store::add_constraint(const NewConstraint& constraint, std::span<const Term> arguments,
                                   std::size_t longest_watched) {
  if (arguments.size() > UINT16_MAX) throw UnsupportedError("a call has over 65535 arguments");
  const ConstraintId id(constraints_.size());
  std::ranges::copy(arguments, add_record(constraint, arguments.size(),
                                          constraint.primitive == Primitive::Opaque));
  const auto watch_if_input = [&](Term term) {
    if (term.is_var() && term.var() != constraint.defined) watch(change(find(term.var())), id);
  };
  for (const Term argument : arguments) {
    count_use(argument, 1);
    if (!constraint.keyed) continue;
    watch_if_input(argument);
    if (argument.kind() == Term::Kind::Array && has_variables(argument) &&
        elements_of(argument).size() <= longest_watched) {
      std::ranges::for_each(elements_of(argument), watch_if_input);
    }
  }
  if (constraint.defined.valid()) change(constraint.defined).definition = id;
  return id;
}

void Store::remove_constraint(ConstraintId id) {
  ConstraintRecord& removed = change(id);
  removed.live = false;
  if (removed.defined.valid()) {
    VariableRecord& freed = change(find(removed.defined));
    freed.definition = {};
    freed.binding = false;
  }
  for (const Term argument : arguments_of(removed)) count_use(argument, -1);
  if (removed.is_annotated) count_use(annotations_of(removed), -1);
}

void Store::detach_definition(ConstraintId id) {
  const VarId var = defined_by(id);
  change(id).defined = {};
  VariableRecord& freed = change(var);
  freed.definition = {};
  freed.binding = false;
  watch(freed, id);
}

void Store::strengthen(ConstraintId id, Reification reification) {
  const Reification both = reification_of(id) | reification;
  if (both != reification_of(id)) change(id).reification = both;
}

void Store::set_solve_item(const SolveItem& item) {
  count_use(item.objective, 1);
  count_use(item.annotations, 1);
  count_use(solve_item_.objective, -1);
  count_use(solve_item_.annotations, -1);
  solve_item_ = item;
}

}  // namespace nanozinc::engine
