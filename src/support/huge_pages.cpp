#include "support/huge_pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace nanozinc::engine {

void prefer_huge_pages([[maybe_unused]] std::span<const std::byte> block) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t worthwhile = std::size_t{4} << 20U;
  if (block.size() < worthwhile) return;
  // From the start of its first page, so that a mapping stays in one piece and can be remapped.
  const std::size_t before = reinterpret_cast<std::uintptr_t>(block.data()) % getpagesize();
  madvise(const_cast<std::byte*>(block.data()) - before, block.size() + before, MADV_HUGEPAGE);
#endif
}

}  // namespace nanozinc::engine
