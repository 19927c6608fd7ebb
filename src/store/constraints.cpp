// Constraints, and the use counts that tell which definitions are still needed.
#include <nanozinc/error.hpp>

#include "store/store.hpp"

namespace nanozinc::engine {

// An array counts its own uses, so passing a large one again costs no pass over it.
[[gnu::always_inline]] inline bool Store::count_use_of_header(Term list, int step) {
  if (place(list) < trail_.newest_mark().extent.terms.words) {
    trail_.record(std::in_place_type<SavedWord>, place(list), word(list));
  }
  Header counted = header(list);
  const bool was_used = counted.uses != 0;
  counted.uses += static_cast<std::uint32_t>(step);
  words_[place(list)] = std::bit_cast<Term>(counted);
  return was_used != (counted.uses != 0);
}

void Store::count_use_of_list(Term list, int step) {
  if (!count_use_of_header(list, step)) return;
  for (const Term element : elements_of(list)) count_use(element, step);
}

void Store::report_too_many_arguments() {
  throw UnsupportedError("a call has over 65535 arguments");
}

void Store::link_arguments(ConstraintId id, const ConstraintRecord& record,
                           std::size_t longest_watched) {
  const Term defined(record.defined);
  for (const Term argument : words_.from(record.arguments)) {
    if (argument.is_var()) {
      VariableRecord& var = change_representative(argument.var());
      ++var.uses;
      if (record.keyed && argument != defined) watch(var, id);
    } else if (argument.kind() >= Term::Kind::Array && has_variables(argument)) {
      const auto members = elements_of(argument);
      if (!record.keyed || argument.kind() != Term::Kind::Array ||
          members.size() > longest_watched) {
        count_use_of_list(argument, 1);
        continue;
      }
      const std::uint32_t step = count_use_of_header(argument, 1) ? 1 : 0;
      for (const Term member : members) {
        if (!member.is_var()) [[unlikely]] {
          if (step != 0) count_use(member, 1);
          continue;
        }
        VariableRecord& var = change_representative(member.var());
        var.uses += step;
        if (member != defined) watch(var, id);
      }
    }
  }
  if (record.annotations != no_link) count_use(annotations_of(id), 1);
  if (record.defined.valid()) change(record.defined).definition = id;
}

void Store::remove_constraint(ConstraintId id) {
  ConstraintRecord& removed = change(id);
  if (removed.defined.valid()) {
    VariableRecord& freed = change(representative(removed.defined));
    freed.definition = {};
    freed.binding = false;
  }
  removed.live = false;
  for (const Term argument : arguments_of(id)) count_use(argument, -1);
  if (removed.annotations != no_link) count_use(annotations_of(id), -1);
}

void Store::detach_definition(ConstraintId id) {
  const VarId var = defined_by(id);
  change(id).defined = {};
  VariableRecord& freed = change(var);
  freed.definition = {};
  freed.binding = false;
  watch(var, id);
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

VarId Store::next_unused() {
  while (!maybe_unused_.empty()) {
    const VarId var = maybe_unused_.back();
    maybe_unused_.pop_back();
    if (record(var).is_unused()) return var;
  }
  while (swept_variables_ < variables_.size()) {
    const VarId var(swept_variables_++);
    if (record(var).is_unused()) return var;
  }
  return {};
}

}  // namespace nanozinc::engine
