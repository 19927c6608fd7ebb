// The flat arrays that a pop truncates.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <new>
#include <span>
#include <type_traits>

#include "support/growing_block.hpp"

namespace nanozinc::engine {

/// A vector of plain values that 32 bits can index.
template <typename T>
class Arena {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  std::uint32_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return reinterpret_cast<T*>(block_.data()); }
  const T* data() const { return reinterpret_cast<const T*>(block_.data()); }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }
  T* begin() { return data(); }
  T* end() { return data() + size_; }
  const T* begin() const { return data(); }
  const T* end() const { return data() + size_; }
  const T& back() const { return data()[size_ - 1]; }
  std::span<const T> from(std::size_t first) const { return {data() + first, size_ - first}; }
  std::size_t bytes() const { return std::size_t{size_} * sizeof(T); }

  [[gnu::always_inline]] void push_back(T item) {
    if (size_ == capacity_) [[unlikely]] {
      grow(std::size_t{size_} + 1);
    }
    data()[size_++] = item;
  }
  /// Adds items for the caller to fill in.
  [[gnu::always_inline]] T* extend(std::size_t count) {
    reserve_more(count);
    T* first = data() + size_;
    size_ += static_cast<std::uint32_t>(count);
    return first;
  }
  /// The items may lie in the arena itself. Returns the index of the first.
  std::uint32_t append(std::span<const T> items) {
    const std::less<const T*> before;
    const bool are_inside = !before(items.data(), begin()) && before(items.data(), end());
    const std::ptrdiff_t offset = are_inside ? items.data() - begin() : 0;
    T* const target = extend(items.size());
    std::copy_n(are_inside ? begin() + offset : items.data(), items.size(), target);
    return static_cast<std::uint32_t>(target - begin());
  }

  /// After this, adding that many items neither throws nor moves the others.
  [[gnu::always_inline]] void reserve_more(std::size_t count) {
    if (count > capacity_ - size_) [[unlikely]] {
      grow(size_ + count);
    }
  }
  void truncate(std::size_t size) { size_ = static_cast<std::uint32_t>(size); }
  void clear() { size_ = 0; }
  /// Drops all items, and adds so many for the caller to fill in.
  T* refill(std::size_t count) {
    if (count > capacity_) [[unlikely]] {
      grow(count);
    }
    truncate(count);
    return data();
  }
  void drop_front(std::size_t count) {
    std::copy(data() + count, data() + size_, data());
    truncate(size_ - count);
  }

 private:
  [[gnu::noinline]] void grow(std::size_t needed) {
    constexpr std::size_t limit = INT32_MAX - 1;
    if (needed > limit) throw std::bad_alloc();
    const std::size_t capacity = std::min(limit, needed + needed / 2 + 64);
    block_.grow(capacity * sizeof(T), bytes());
    capacity_ = static_cast<std::uint32_t>(capacity);
  }

  GrowingBlock block_;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;
};

}  // namespace nanozinc::engine
