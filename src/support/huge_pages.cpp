#include "support/huge_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace nanozinc::engine {

void prefer_huge_pages([[maybe_unused]] std::span<const std::byte> block) {
#ifdef MADV_HUGEPAGE
  if (block.size() < 16 * huge_page_size) return;
  // The advice must begin where a page does.
  const std::size_t before = reinterpret_cast<std::uintptr_t>(block.data()) % getpagesize();
  madvise(const_cast<std::byte*>(block.data()) - before, block.size() + before, MADV_HUGEPAGE);
#endif
}

}  // namespace nanozinc::engine
