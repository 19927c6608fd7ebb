// The values that loops gather for a builtin.
#pragma once

#include <memory>
#include <span>

#include "interpreter/value.hpp"
#include "support/growing_block.hpp"

namespace nanozinc::engine {

/// A value may be moved as bytes, so a large stack grows without a second copy.
class ValueStack {
 public:
  ValueStack() = default;
  /// Leaves the other empty.
  ValueStack(ValueStack&& other) noexcept
      : block_(std::exchange(other.block_, {})),
        top_(std::exchange(other.top_, nullptr)),
        end_(std::exchange(other.end_, nullptr)) {}
  ~ValueStack() { truncate(0); }

  std::size_t size() const { return static_cast<std::size_t>(top_ - bottom()); }
  std::size_t capacity() const { return static_cast<std::size_t>(end_ - bottom()); }
  std::span<const Value> from(std::size_t height) const { return {bottom() + height, top_}; }

  [[gnu::always_inline]] void push(const Value& value) {
    if (top_ == end_) [[unlikely]] {
      grow(1);
    }
    std::construct_at(top_++, value);
  }
  [[gnu::always_inline]] void truncate(std::size_t height) {
    Value* const first = bottom() + height;
    std::destroy(first, std::exchange(top_, first));
  }
  /// Room above the top for values on loan. It lasts until the next push.
  [[gnu::always_inline]] Value* spare_room(std::size_t count) {
    if (static_cast<std::size_t>(end_ - top_) * sizeof(Value) < count * sizeof(Value))
        [[unlikely]] {
      grow(count);
    }
    return top_;
  }

  /// Also gives the memory back.
  void reset() {
    truncate(0);
    block_ = {};
    top_ = end_ = nullptr;
  }

 private:
  Value* bottom() const { return reinterpret_cast<Value*>(block_.data()); }

  [[gnu::noinline]] void grow(std::size_t more) {
    const std::size_t count = size();
    const std::size_t room = 2 * count + more + 256;
    block_.grow(room * sizeof(Value), count * sizeof(Value));
    top_ = bottom() + count;
    end_ = bottom() + room;
  }

  GrowingBlock block_;
  Value* top_ = nullptr;
  Value* end_ = nullptr;
};

}  // namespace nanozinc::engine
