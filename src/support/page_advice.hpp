// A page fault costs more than filling the page does, so large blocks avoid most of theirs.
#pragma once

#include <cstddef>
#include <span>

namespace nanozinc::engine {

constexpr std::size_t huge_page_size = std::size_t{2} << 20U;

/// Only a hint, which does nothing for a block below 32 MB: a virtual machine may be slow to hand
/// out a huge page, and mostly has small ones at hand for that much.
void prefer_huge_pages(std::span<const std::byte> block);

/// Has the system make all the pages of a block at once, at half the cost of a fault for each.
void prepare_to_fill(std::span<const std::byte> block);

/// For a vector or a string that is about to be filled.
template <typename Container>
void reserve_large(Container& container, std::size_t size) {
  container.reserve(size);
  prepare_to_fill(std::as_bytes(std::span(container.data(), container.capacity())));
}

}  // namespace nanozinc::engine
