#include "flat/residual/later_changes.hpp"

#include <nanozinc/error.hpp>

#include <algorithm>

namespace nanozinc::engine {

LaterChanges::LaterChanges(Store& store)
    : store_(store), observer_(store.attach_observer()), solve_item_(store.solve_item()) {
  Changes so_far;
  store.take_changes(observer_, so_far);
  time_ = store.trail().last_look(observer_).time;
}

void LaterChanges::refresh() {
  const auto& start = store_.trail().last_look(observer_);
  if (start.time != time_) {
    throw UsageError("the scope in which this SubproblemSolver was made has been popped");
  }
  if (!first_states_.empty()) first_states_ = {};
  changed_.clear();
  for (const Store::Entry& entry : store_.trail().since(start)) {
    const auto* saved = std::get_if<Store::SavedVariable>(&entry);
    if (saved == nullptr || saved->id.index() >= start.extent.variables) continue;
    if (!first_states_.try_emplace(saved->id.index(), saved->old).second) continue;
    const VariableRecord& old = saved->old;
    const VariableRecord& now = store_.record(saved->id);
    const bool is_narrowed = now.min != old.min || now.max != old.max || now.holes != old.holes;
    if (!old.is_alias && (now.is_alias || is_narrowed)) changed_.push_back(saved->id);
  }
  std::ranges::sort(changed_);
  new_constraints_.clear();
  for (std::size_t index = start.extent.constraints; index < store_.constraint_count(); ++index) {
    if (store_.is_live(ConstraintId(index))) new_constraints_.emplace_back(index);
  }
}

}  // namespace nanozinc::engine
