// Containers that can be rolled back, at a cost in proportion to what changed.
#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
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
    // Room comes first, so that no entry goes unrecorded when memory runs out.
    if (changes_.size() == changes_.capacity()) changes_.reserve(2 * changes_.size() + 1);
    entries_.push_back(std::make_shared<Entry>(std::move(entry)));
    changes_.emplace_back();
    return Id(entries_.size() - 1);
  }

  /// An entry from before `freeze` is replaced by a copy, which earlier references do not see.
  Entry& edit(Id id) {
    std::shared_ptr<Entry>& entry = entries_[id.index()];
    if (id.index() < frozen_) {
      changes_.emplace_back(id, entry);
      entry = std::make_shared<Entry>(*entry);
    }
    return *entry;
  }

  /// To be called before the first edit that follows a mark or a copy.
  void freeze() { frozen_ = entries_.size(); }
  std::size_t mark() const { return changes_.size(); }

  void rollback(std::size_t mark) {
    for (; changes_.size() > mark; changes_.pop_back()) {
      auto& [id, earlier] = changes_.back();
      if (earlier) {
        entries_[id.index()] = std::move(earlier);
      } else {
        entries_.pop_back();
      }
    }
  }

 private:
  std::vector<std::shared_ptr<Entry>> entries_;
  /// A null entry stands for an addition.
  std::vector<std::pair<Id, std::shared_ptr<Entry>>> changes_;
  std::size_t frozen_ = 0;
};

template <typename Key, typename Value>
class UndoableMap {
 public:
  const Value* find(const Key& key) const {
    const auto found = values_.find(key);
    return found == values_.end() ? nullptr : &found->second;
  }
  auto begin() const { return values_.begin(); }
  auto end() const { return values_.end(); }

  void set(const Key& key, Value value) {
    // The change is noted first, and is harmless to undo if the rest runs out of memory.
    std::optional<Value>& earlier = changes_.emplace_back(key, std::nullopt).second;
    const auto [place, is_new] = values_.try_emplace(key, value);
    if (!is_new) earlier.emplace(std::exchange(place->second, std::move(value)));
  }

  std::size_t mark() const { return changes_.size(); }

  void rollback(std::size_t mark) {
    for (; changes_.size() > mark; changes_.pop_back()) {
      auto& [key, earlier] = changes_.back();
      if (earlier) {
        values_.at(key) = std::move(*earlier);
      } else {
        values_.erase(key);
      }
    }
  }

 private:
  std::unordered_map<Key, Value> values_;
  std::vector<std::pair<Key, std::optional<Value>>> changes_;
};

}  // namespace nanozinc::engine::typed
