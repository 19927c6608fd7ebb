// The table of calls already made.
#pragma once

#include "store/hash_index.hpp"
#include "store/store.hpp"

namespace nanozinc::engine {

/// Finds the live constraint that already says what a request would say.
///
/// The keys are the constraints themselves, and only a live one is found. One that a pop may bring
/// back keeps its entry, so the table needs no trail. A constraint, its negation and their reified
/// forms share one hash.
class CallTable {
 public:
  explicit CallTable(const Store& store) : store_(store) {}

  std::size_t size() const { return index_.size(); }

  /// Invalid if `matches` accepts no constraint under that hash.
  template <typename Matches>
  ConstraintId find(std::uint32_t hash, Matches matches) const {
    return ConstraintId(index_.find(hash, [&](std::uint32_t number) {
      return store_.is_live(ConstraintId(number)) && matches(ConstraintId(number));
    }));
  }

  /// The hash is that of its record.
  void insert(std::uint32_t hash, ConstraintId id) { index_.insert(hash, id.index()); }
  /// Passes over a constraint that has no key.
  void erase(ConstraintId id) {
    if (id.index() >= first_of_scope() && store_.record(id).keyed)
      index_.erase(store_.record(id).hash, id.index());
  }

  /// Returns to the store's newest choice point, which the store pops next.
  void undo_scope();

 private:
  std::size_t first_of_scope() const {
    return store_.depth() == 0 ? 0 : store_.trail().choice_point().extent.constraints;
  }

  const Store& store_;
  HashIndex index_;
};

}  // namespace nanozinc::engine
