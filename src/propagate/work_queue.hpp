#pragma once

#include <cstdint>
#include <vector>

#include "trail/arena.hpp"

namespace nanozinc::engine {

/// First in, first out, with each id in it at most once.
template <typename Id>
class WorkQueue {
 public:
  bool empty() const { return next_ == round_.size() && later_.empty(); }

  void push(Id id) {
    if (id.index() >= queued_.size()) [[unlikely]] {
      grow_for(id);
    }
    if (queued_[id.index()] == Place::Inside) return;
    later_.push_back(id);
    queued_[id.index()] = Place::Inside;
  }

  Id pop() {
    if (next_ == round_.size()) {
      std::swap(round_, later_);
      later_.clear();
      next_ = 0;
    }
    const Id id = round_[next_++];
    queued_[id.index()] = Place::Outside;
    return id;
  }

  void clear() {
    while (!empty()) pop();
  }

 private:
  enum class Place : std::uint8_t { Outside, Inside };

  [[gnu::noinline]] void grow_for(Id id) { queued_.resize(std::size_t{id.index()} * 2 + 1); }

  Arena<Id> round_;
  std::size_t next_ = 0;
  Arena<Id> later_;
  /// Not bytes, which the compiler would take to overlap all else.
  std::vector<Place> queued_;
};

}  // namespace nanozinc::engine
