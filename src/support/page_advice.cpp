#include "support/page_advice.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace nanozinc::engine {
namespace {

constexpr std::size_t least_in_huge_pages = 16 * huge_page_size;

[[maybe_unused]] void advise(std::span<const std::byte> block, int advice) {
  // The advice must begin where a page does.
  const std::size_t before = reinterpret_cast<std::uintptr_t>(block.data()) % getpagesize();
  madvise(const_cast<std::byte*>(block.data()) - before, block.size() + before, advice);
}

}  // namespace

void prefer_huge_pages([[maybe_unused]] std::span<const std::byte> block) {
#ifdef MADV_HUGEPAGE
  if (block.size() >= least_in_huge_pages) advise(block, MADV_HUGEPAGE);
#endif
}

void prepare_to_fill(std::span<const std::byte> block) {
  if (block.size() >= least_in_huge_pages) return prefer_huge_pages(block);
#ifdef MADV_POPULATE_WRITE
  constexpr std::size_t worth_a_call = std::size_t{16} << 10U;
  if (block.size() >= worth_a_call) advise(block, MADV_POPULATE_WRITE);
#endif
}

}  // namespace nanozinc::engine
