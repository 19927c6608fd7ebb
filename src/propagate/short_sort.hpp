// Sorting for lists that nearly always have a handful of items, mostly in order.
#pragma once

#include <algorithm>
#include <span>

namespace nanozinc::engine {

inline constexpr std::size_t longest_sorted_by_insertion = 12;

template <typename Item, typename Precedes>
[[gnu::noinline]] void long_sort(std::span<Item> items, Precedes precedes) {
  if (!std::ranges::is_sorted(items, precedes)) std::ranges::sort(items, precedes);
}

template <typename Item, typename Precedes>
[[gnu::always_inline]] inline void short_sort(std::span<Item> items, Precedes precedes) {
  if (items.size() > longest_sorted_by_insertion) [[unlikely]] {
    return long_sort(items, precedes);
  }
  for (std::size_t next = 1; next < items.size(); ++next) {
    for (std::size_t i = next; i > 0 && precedes(items[i], items[i - 1]); --i)
      std::swap(items[i], items[i - 1]);
  }
}

}  // namespace nanozinc::engine
