#include "cse/call_table.hpp"

namespace nanozinc::engine {

void CallTable::undo_scope() {
  const auto& choice_point = store_.trail().choice_point();
  const std::size_t first_new = choice_point.extent.constraints;
  for (std::size_t index = first_new; index < store_.constraint_count(); ++index) {
    if (store_.is_live(ConstraintId(index))) erase(ConstraintId(index));
  }
  for (const Store::Entry& entry : store_.trail().since(choice_point)) {
    const auto* saved = std::get_if<Store::SavedConstraint>(&entry);
    if (saved == nullptr || saved->id.index() >= first_new || store_.is_live(saved->id)) continue;
    // A constraint that was changed and then removed has several entries.
    const auto is_same = [&](ConstraintId id) { return id == saved->id; };
    if (!find(saved->old.hash, is_same).valid()) insert(saved->id);
  }
}

}  // namespace nanozinc::engine
