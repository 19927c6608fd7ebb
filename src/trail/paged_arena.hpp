// An arena for records that are only ever reached one at a time.
#pragma once

#include <cstdint>
#include <memory>
#include <new>
#include <type_traits>
#include <vector>

#include "support/page_advice.hpp"

namespace nanozinc::engine {

/// It grows by a page at a time, so it copies nothing and leaves no dead blocks in the heap.
template <typename T>
class PagedArena {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  std::uint32_t size() const { return size_; }
  std::size_t bytes() const { return std::size_t{size_} * sizeof(T); }
  T& operator[](std::uint32_t index) { return pages_[index / page_size][index % page_size]; }
  const T& operator[](std::uint32_t index) const {
    return pages_[index / page_size][index % page_size];
  }

  /// Returns the item's index.
  [[gnu::always_inline]] std::uint32_t push_back(const T& item) {
    std::construct_at(extend(), item);
    return size_ - 1;
  }
  /// Adds a place, in which the caller constructs the item.
  [[gnu::always_inline]] T* extend() {
    if (size_ % page_size == 0) [[unlikely]] {
      begin_page();
    }
    ++size_;
    return next_++;
  }
  void truncate(std::uint32_t size) {
    size_ = size;
    if (size % page_size != 0) next_ = &(*this)[size];
  }

 private:
  static constexpr std::uint32_t page_size = 1024;

  struct Release {
    void operator()(T* page) const { std::allocator<T>().deallocate(page, page_size); }
  };

  [[gnu::noinline]] void begin_page() {
    if (size_ / page_size == pages_.size()) {
      if (size_ > INT32_MAX - 2 * page_size) throw std::bad_alloc();
      std::unique_ptr<T[], Release> page(std::allocator<T>().allocate(page_size));
      if (size_ > 0) prepare_to_fill(std::as_bytes(std::span(page.get(), page_size)));
      pages_.push_back(std::move(page));
    }
    next_ = pages_[size_ / page_size].get();
  }

  std::vector<std::unique_ptr<T[], Release>> pages_;
  /// Unless the last page is full.
  T* next_ = nullptr;
  std::uint32_t size_ = 0;
};

}  // namespace nanozinc::engine
