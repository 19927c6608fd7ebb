// Saving old states, and the two uses of them: popping, and telling observers what changed.
#include <algorithm>

#include "store/store.hpp"

namespace nanozinc::engine {
namespace {

// The first state that the log holds of each object below `known`, in the order of their ids.
template <typename Saved>
std::vector<const Saved*> oldest_states(std::span<const Store::Entry> entries, std::size_t known) {
  std::vector<const Saved*> states;
  for (const Store::Entry& entry : entries) {
    const auto* saved = std::get_if<Saved>(&entry);
    if (saved != nullptr && saved->id.index() < known) states.push_back(saved);
  }
  std::sort(states.begin(), states.end(), [](const Saved* left, const Saved* right) {
    return left->id != right->id ? left->id < right->id : left < right;
  });
  const auto same_object = [](const Saved* left, const Saved* right) {
    return left->id == right->id;
  };
  states.erase(std::unique(states.begin(), states.end(), same_object), states.end());
  return states;
}

void list_variables(const Store& store, std::span<const Store::Entry> entries, Changes& changes) {
  for (const auto* saved : oldest_states<Store::SavedVariable>(entries, changes.known_variables)) {
    const VariableRecord& old = saved->old;
    const VariableRecord& now = store.record(saved->id);
    if ((!old.live && !now.live) || old.is_alias) continue;
    if (!store.is_live(saved->id)) changes.removed_variables.push_back(saved->id);
    if (now.is_alias) {
      if (store.is_live(saved->id)) changes.substituted_variables.push_back(saved->id);
    } else if (now.min != old.min || now.max != old.max || now.holes != old.holes) {
      changes.narrowed_variables.push_back(saved->id);
    }
  }
  for (std::size_t index = changes.known_variables; index < store.variable_count(); ++index) {
    const VariableRecord& now = store.record(VarId(index));
    if (now.live && !now.is_alias) changes.new_variables.emplace_back(index);
  }
}

void list_constraints(const Store& store, std::span<const Store::Entry> entries, Changes& changes) {
  for (const auto* saved :
       oldest_states<Store::SavedConstraint>(entries, changes.known_constraints)) {
    if (!store.is_live(saved->id)) {
      changes.removed_constraints.push_back(saved->id);
    } else if (store.reification_of(saved->id) != saved->old.reification) {
      changes.upgraded_constraints.push_back(saved->id);
    }
  }
  for (std::size_t index = changes.known_constraints; index < store.constraint_count(); ++index) {
    if (store.is_live(ConstraintId(index))) changes.new_constraints.emplace_back(index);
  }
}

}  // namespace

template <typename Step>
void Store::move_marks(Step step) {
  for (const Entry& entry : trail_.from(first_save_)) {
    if (const auto* saved = std::get_if<SavedVariable>(&entry)) saved->place->is_saved = false;
  }
  step();
  first_save_ = trail_.size();
}

void Store::push() {
  move_marks([this] { trail_.push(extent()); });
}

// What was saved for the inner scope serves the outer one.
void Store::merge() {
  if (depth() > 1) return trail_.merge();
  move_marks([this] { trail_.merge(); });
}

void Store::detach_observer(ObserverId observer) {
  move_marks([&] { trail_.detach(observer); });
}

Store::Extent Store::extent() const {
  return {.terms = term_extent(),
          .variables = variables_.size(),
          .constraints = constraints_.size(),
          .watches = watches_.size(),
          .labels = labels_.size(),
          .swept_variables = swept_variables_,
          .solve_item = solve_item_,
          .failed = failed_};
}

void Store::pop() {
  const Extent extent = trail_.pop([](const Entry& entry) {
    std::visit([](const auto& saved) { *saved.place = saved.old; }, entry);
  });
  first_save_ = trail_.size();
  truncate_terms(extent.terms);
  variables_.truncate(extent.variables);
  constraints_.truncate(extent.constraints);
  watches_.truncate(extent.watches);
  labels_.truncate(extent.labels);
  swept_variables_ = extent.swept_variables;
  const auto is_unswept = [&](FoundVariable var) { return var.id.index() >= swept_variables_; };
  maybe_unused_.truncate(std::remove_if(maybe_unused_.begin(), maybe_unused_.end(), is_unswept) -
                         maybe_unused_.begin());
  solve_item_ = extent.solve_item;
  failed_ = extent.failed;
  if (!failed_) failure_origin_ = {};
}

void Store::fail(Origin origin) {
  if (!failed_) failure_origin_ = origin;
  failed_ = true;
}

std::size_t Store::bytes() const {
  return term_bytes() + variables_.bytes() + constraints_.bytes() + watches_.bytes() +
         labels_.bytes() + std::size_t{trail_.size()} * sizeof(Entry);
}

void Store::take_changes(ObserverId observer, Changes& changes) {
  const auto& base = trail_.last_look(observer);
  changes.pops = trail_.lost_looks(observer).undone;
  changes.merges = trail_.lost_looks(observer).superseded;
  changes.pushed = base.depth < depth();
  changes.known_variables = base.extent.variables;
  changes.known_constraints = base.extent.constraints;
  changes.solve_item_changed = base.extent.solve_item != solve_item_;
  for (auto* list : {&changes.new_variables, &changes.narrowed_variables,
                     &changes.substituted_variables, &changes.removed_variables}) {
    list->clear();
  }
  for (auto* list :
       {&changes.new_constraints, &changes.upgraded_constraints, &changes.removed_constraints}) {
    list->clear();
  }
  list_variables(*this, trail_.since(base), changes);
  list_constraints(*this, trail_.since(base), changes);
  move_marks([&] { trail_.look(observer, extent()); });
}

}  // namespace nanozinc::engine
