// The table of calls already made.
#pragma once

#include "store/hash_index.hpp"
#include "store/store.hpp"

namespace nanozinc::engine {

/// A constraint, its negation and their reified forms share one key.
struct CallKey {
  std::uint32_t hash = 0;
  /// One of the call's variables, best the newest; or none. Equal calls name the same one.
  VarId anchor;
};

/// Finds the live constraint that already says what a request would say.
///
/// The keys are the constraints themselves, and only a live one is found. One that a pop may bring
/// back keeps its entry, so the table needs no trail.
///
/// Most variables are the anchor of just one call. So the first call is noted with its anchor,
/// close to others that are in use, and only later ones go to the scattered places of the hash
/// table.
class CallTable {
 public:
  explicit CallTable(const Store& store) : store_(store) {}

  /// Of the hash table.
  std::size_t size() const { return index_.size(); }

  /// Invalid if `matches` accepts no constraint under that key.
  template <typename Matches>
  [[gnu::always_inline]] ConstraintId find(CallKey key, Matches matches) const {
    const auto is_wanted = [&](ConstraintId id) { return store_.is_live(id) && matches(id); };
    if (key.anchor.valid()) {
      const ConstraintId first = first_call_of(key.anchor);
      if (!first.valid()) return {};
      // After a pop the number may be free, or another constraint's.
      if (first.index() < store_.constraint_count() && store_.record(first).hash == key.hash &&
          store_.record(first).keyed && is_wanted(first)) {
        return first;
      }
    }
    return ConstraintId(index_.find(
        key.hash, [&](std::uint32_t number) { return is_wanted(ConstraintId(number)); }));
  }

  /// The key without its anchor if that has a call already. Such a key is hashed.
  CallKey with_free_anchor(CallKey key) const {
    return key.anchor.valid() && !first_call_of(key.anchor).valid() ? key : CallKey{key.hash};
  }
  /// The key comes from `with_free_anchor`, and the constraint's record agrees with it.
  [[gnu::always_inline]] void insert(CallKey key, ConstraintId id) {
    if (!key.anchor.valid()) return index_.insert(key.hash, id.index());
    if (key.anchor.index() >= first_calls_.size()) [[unlikely]] {
      make_room_for(key.anchor);
    }
    first_calls_[key.anchor.index()] = id;
  }
  [[gnu::always_inline]] void erase(ConstraintId id, const ConstraintRecord& record) {
    if (record.is_hashed && id.index() >= first_of_scope()) index_.erase(record.hash, id.index());
  }
  void erase(ConstraintId id) { erase(id, store_.record(id)); }

  /// Returns to the store's newest choice point, which the store pops next.
  void undo_scope();

 private:
  std::size_t first_of_scope() const {
    return store_.depth() == 0 ? 0 : store_.trail().choice_point().extent.constraints;
  }
  void make_room_for(VarId anchor);
  ConstraintId first_call_of(VarId anchor) const {
    return anchor.index() < first_calls_.size() ? first_calls_[anchor.index()] : ConstraintId();
  }

  const Store& store_;
  HashIndex index_;
  /// By anchor. An entry is never taken back, since it tells that the hash table may hold more.
  PagedArena<ConstraintId> first_calls_;
};

}  // namespace nanozinc::engine
