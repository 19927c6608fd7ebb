#include "cse/call_table.hpp"

namespace nanozinc::engine {

void CallTable::undo_scope() {
  for (std::size_t index = first_of_scope(); index < store_.constraint_count(); ++index) {
    erase(ConstraintId(index));
  }
}

}  // namespace nanozinc::engine
