// The table of calls already made.
#pragma once

#include "store/hash_index.hpp"
#include "store/store.hpp"

namespace nanozinc::engine {

/// Finds the live constraint that already says what a request would say.
///
/// The keys are the constraints themselves. An entry comes and goes with its constraint, so it
/// neither keeps a dead definition alive nor returns one, and the store's log of constraints is all
/// the trail that it needs. A constraint, its negation and their reified forms share one hash.
class CallTable {
 public:
  explicit CallTable(const Store& store) : store_(store) {}

  std::size_t size() const { return index_.size(); }

  /// Invalid if `matches` accepts no constraint under that hash.
  template <typename Matches>
  ConstraintId find(std::uint32_t hash, Matches matches) const {
    return ConstraintId(
        index_.find(hash, [&](std::uint32_t number) { return matches(ConstraintId(number)); }));
  }

  /// These two pass over a constraint that has no key.
  void insert(ConstraintId id) {
    if (store_.record(id).keyed) index_.insert(store_.record(id).hash, id.index());
  }
  void erase(ConstraintId id) {
    if (store_.record(id).keyed) index_.erase(store_.record(id).hash, id.index());
  }

  /// Returns to the store's newest choice point, which the store pops next.
  void undo_scope();

 private:
  const Store& store_;
  HashIndex index_;
};

}  // namespace nanozinc::engine
