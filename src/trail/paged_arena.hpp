// An arena for records that are only ever reached one at a time.
#pragma once

#include <cstdint>
#include <memory>
#include <new>
#include <type_traits>
#include <vector>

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
    const std::uint32_t index = size_;
    if (index == capacity_) [[unlikely]] {
      add_page();
    }
    size_ = index + 1;
    std::construct_at(&(*this)[index], item);
    return index;
  }
  void truncate(std::uint32_t size) { size_ = size; }

 private:
  static constexpr std::uint32_t page_size = 1024;

  struct Release {
    void operator()(T* page) const { std::allocator<T>().deallocate(page, page_size); }
  };

  [[gnu::noinline]] void add_page() {
    if (capacity_ > INT32_MAX - 2 * page_size) throw std::bad_alloc();
    std::unique_ptr<T[], Release> page(std::allocator<T>().allocate(page_size));
    pages_.push_back(std::move(page));
    capacity_ += page_size;
  }

  std::vector<std::unique_ptr<T[], Release>> pages_;
  std::uint32_t size_ = 0;
  std::uint32_t capacity_ = 0;
};

}  // namespace nanozinc::engine
