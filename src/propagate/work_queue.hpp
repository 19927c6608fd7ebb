#pragma once

#include <cstdint>
#include <vector>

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
    if (queued_[id.index()] != 0) return;
    later_.push_back(id);
    queued_[id.index()] = 1;
  }

  Id pop() {
    if (next_ == round_.size()) {
      round_.swap(later_);
      later_.clear();
      next_ = 0;
    }
    const Id id = round_[next_++];
    queued_[id.index()] = 0;
    return id;
  }

  void clear() {
    while (!empty()) pop();
  }

 private:
  [[gnu::noinline]] void grow_for(Id id) { queued_.resize(std::size_t{id.index()} * 2 + 1); }

  std::vector<Id> round_;
  std::size_t next_ = 0;
  std::vector<Id> later_;
  std::vector<std::uint8_t> queued_;
};

}  // namespace nanozinc::engine
