// An arena for runs of items, each of which must lie in one piece.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <new>
#include <type_traits>
#include <vector>

#include "support/page_advice.hpp"

namespace nanozinc::engine {

/// It grows by a block at a time, so no item ever moves. A run that does not fit into the rest of a
/// block starts the next one, and the places between them stay unused.
template <typename T>
class RunArena {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  struct Run {
    std::uint32_t place;
    T* items;
  };

  /// Every item's place is below this.
  std::uint32_t size() const { return size_; }
  std::size_t bytes() const { return std::size_t{size_} * sizeof(T); }
  T& operator[](std::uint32_t place) { return pages_[place / page_size][place % page_size]; }
  const T& operator[](std::uint32_t place) const {
    return pages_[place / page_size][place % page_size];
  }

  /// Adds items for the caller to fill in. Even an empty run has a place that can be looked up.
  [[gnu::always_inline]] Run extend(std::size_t count) {
    if (count >= end_of_block_ - size_) [[unlikely]] {
      begin_block(count);
    }
    const Run run{size_, next_};
    size_ += static_cast<std::uint32_t>(count);
    next_ += count;
    return run;
  }
  /// To a size that it once had, other than 0.
  void truncate(std::uint32_t size) {
    while (blocks_[blocks_in_use_ - 1].first > size) --blocks_in_use_;
    size_ = size;
    next_ = &(*this)[size];
    end_of_block_ = blocks_[blocks_in_use_ - 1].end();
  }

 private:
  static constexpr std::uint32_t page_size = 512;
  static constexpr std::size_t usual_block = 8 * page_size;

  struct Release {
    std::size_t size;
    void operator()(T* block) const { std::allocator<T>().deallocate(block, size); }
  };
  struct Block {
    std::unique_ptr<T[], Release> items;
    std::uint32_t first;

    std::size_t size() const { return items.get_deleter().size; }
    std::uint32_t end() const { return static_cast<std::uint32_t>(first + size()); }
  };

  // A block from before a truncation serves again only if it is just as a new one would be, so that
  // places do not depend on what was popped.
  [[gnu::noinline]] void begin_block(std::size_t count) {
    const std::size_t wanted = count < usual_block ? std::max(usual_block - 1, 4 * count) : count;
    const std::size_t size = (wanted / page_size + 1) * page_size;
    const std::uint32_t first = end_of_block_;
    if (blocks_in_use_ == blocks_.size() || blocks_[blocks_in_use_].size() != size) {
      if (size > INT32_MAX - first) throw std::bad_alloc();
      blocks_.resize(blocks_in_use_);
      pages_.resize((first + size) / page_size);
      blocks_.push_back({{std::allocator<T>().allocate(size), Release{size}}, first});
      if (first > 0) prepare_to_fill(std::as_bytes(std::span(blocks_.back().items.get(), size)));
      for (std::size_t at = 0; at < size; at += page_size)
        pages_[(first + at) / page_size] = &blocks_.back().items[at];
    }
    const Block& block = blocks_[blocks_in_use_++];
    size_ = first;
    next_ = block.items.get();
    end_of_block_ = block.end();
  }

  std::vector<T*> pages_;
  T* next_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t end_of_block_ = 0;
  std::vector<Block> blocks_;
  std::size_t blocks_in_use_ = 0;
};

}  // namespace nanozinc::engine
