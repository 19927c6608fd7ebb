#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace nanozinc::engine {

/// First in, first out, with each id in it at most once.
template <typename Id>
class WorkQueue {
 public:
  WorkQueue() = default;
  WorkQueue(const WorkQueue&) = delete;

  bool empty() const { return first_ == last_; }
  /// Those that wait, in order.
  std::span<const Id> waiting() const { return {first_, last_}; }

  [[gnu::always_inline]] void push(Id id) {
    if (id.index() >= known_ids_) [[unlikely]] {
      grow_for(id);
    }
    Place& place = places_[id.index()];
    if (place == Place::Inside) return;
    if (last_ == ids_.end()) [[unlikely]] {
      make_room();
    }
    *last_++ = id;
    place = Place::Inside;
  }

  [[gnu::always_inline]] Id pop() {
    const Id id = *first_++;
    places_[id.index()] = Place::Outside;
    return id;
  }

  void clear() {
    while (!empty()) pop();
    first_ = last_ = ids_.begin();
  }

 private:
  enum class Place : std::uint8_t { Outside, Inside };
  using Position = typename std::vector<Id>::iterator;

  [[gnu::noinline]] void grow_for(Id id) {
    places_.resize(std::size_t{id.index()} + id.index() / 2 + 1);
    known_ids_ = places_.size();
  }
  [[gnu::noinline]] void make_room() {
    const auto count = last_ - first_;
    if (first_ != ids_.begin()) last_ = std::copy(first_, last_, ids_.begin());
    first_ = ids_.begin();
    if (2 * count >= std::ssize(ids_)) ids_.resize(2 * ids_.size() + 64);
    first_ = ids_.begin();
    last_ = first_ + count;
  }

  std::vector<Id> ids_;
  Position first_ = ids_.begin();
  Position last_ = first_;
  /// Not bytes, which the compiler would take to overlap all else.
  std::vector<Place> places_;
  std::size_t known_ids_ = 0;
};

}  // namespace nanozinc::engine
