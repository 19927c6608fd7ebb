#include "cse/call_table.hpp"

namespace nanozinc::engine {

void CallTable::make_room_for(VarId anchor) {
  constexpr std::uint32_t ahead = 64;
  while (first_calls_.size() <= anchor.index() + ahead) first_calls_.push_back({});
}

void CallTable::undo_scope() {
  for (std::size_t index = first_of_scope(); index < store_.constraint_count(); ++index) {
    erase(ConstraintId(index));
  }
}

}  // namespace nanozinc::engine
