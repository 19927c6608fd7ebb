// Containers that can be rolled back, at a cost in proportion to what changed.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

namespace nanozinc::engine::typed {

/// Entries keep their addresses, and copies of the table share them.
template <typename Id, typename Entry>
class UndoableTable {
 public:
  std::size_t size() const { return entries_.size(); }
  const Entry& operator[](Id id) const { return *entries_[id.index()]; }

  Id add(Entry&& entry) {
    entries_.push_back(std::make_shared<Entry>(std::move(entry)));
    return Id(entries_.size() - 1);
  }

  /// An entry from before `freeze` is replaced by a copy, which earlier references do not see.
  Entry& edit(Id id) {
    std::shared_ptr<Entry>& entry = entries_[id.index()];
    if (id.index() < frozen_) {
      edits_.push_back({mark(), id, entry});
      entry = std::make_shared<Entry>(*entry);
    }
    return *entry;
  }

  /// To be called before the first edit that follows a mark or a copy.
  void freeze() { frozen_ = entries_.size(); }
  /// How many additions and edits there have been.
  std::size_t mark() const { return entries_.size() + edits_.size(); }

  void rollback(std::size_t earlier_mark) {
    for (; !edits_.empty() && edits_.back().mark >= earlier_mark; edits_.pop_back())
      entries_[edits_.back().id.index()] = std::move(edits_.back().earlier);
    entries_.resize(earlier_mark - edits_.size());
  }

 private:
  struct Edit {
    std::size_t mark;
    Id id;
    std::shared_ptr<Entry> earlier;
  };

  std::vector<std::shared_ptr<Entry>> entries_;
  std::vector<Edit> edits_;
  std::size_t frozen_ = 0;
};

/// A list of all that was set, in which a later entry hides an earlier one of the same key. So the
/// list is its own log, and a copy of the map is a copy of two arrays.
template <typename Key, typename Value>
class UndoableMap {
 public:
  /// The pointer lasts until the next `set`.
  const Value* find(const Key& key) const {
    if (entries_.empty()) return nullptr;
    const std::uint32_t hash = hash_of(key);
    for (std::uint32_t at = latest_[bucket_of(hash)]; at != none; at = entries_[at].earlier) {
      if (entries_[at].hash == hash && entries_[at].key == key) return &entries_[at].value;
    }
    return nullptr;
  }
  /// Each as often as it was set.
  void list_keys(std::vector<Key>& keys) const {
    for (const Entry& entry : entries_) keys.push_back(entry.key);
  }

  void set(const Key& key, Value value) {
    if (entries_.size() == latest_.size()) add_buckets();
    entries_.push_back({key, std::move(value), hash_of(key)});
    link(entries_.size() - 1);
  }

  std::size_t mark() const { return entries_.size(); }

  void rollback(std::size_t mark) {
    for (; entries_.size() > mark; entries_.pop_back())
      latest_[bucket_of(entries_.back().hash)] = entries_.back().earlier;
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  struct Entry {
    Key key;
    Value value;
    std::uint32_t hash = 0;
    /// The entry before it in its bucket.
    std::uint32_t earlier = none;
  };

  static std::uint32_t hash_of(const Key& key) {
    return static_cast<std::uint32_t>(std::hash<Key>()(key));
  }
  std::size_t bucket_of(std::uint32_t hash) const { return hash & (latest_.size() - 1); }

  void link(std::size_t at) {
    Entry& entry = entries_[at];
    entry.earlier = std::exchange(latest_[bucket_of(entry.hash)], static_cast<std::uint32_t>(at));
  }

  // If memory runs out, the map is as it was.
  void add_buckets() {
    const std::size_t count = std::max<std::size_t>(4 * latest_.size(), 16);
    entries_.reserve(count);
    latest_ = std::vector<std::uint32_t>(count, none);
    for (std::size_t at = 0; at < entries_.size(); ++at) link(at);
  }

  std::vector<Entry> entries_;
  /// For each bucket. Their number is a power of two.
  std::vector<std::uint32_t> latest_;
};

}  // namespace nanozinc::engine::typed
