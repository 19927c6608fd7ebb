#include "heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdint>
#include <memory>

namespace nanozinc::cli {

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  // This takes addresses only. What the heap grows by later has small pages.
  constexpr int first_growth = 256 << 20;
  constexpr int later_growth = 1 << 20;
  // What malloc writes after a block must not touch the huge page before it is asked for.
  constexpr std::size_t header_room = 64;
  // Merging small blocks in batches, long after they were freed, misses the cache.
  mallopt(M_MXFAST, 0);
  rlimit addresses{};
  if (getrlimit(RLIMIT_AS, &addresses) != 0 || addresses.rlim_cur / 16 < first_growth) return;

  mallopt(M_MMAP_THRESHOLD, 2 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 2 * first_growth);
  mallopt(M_TOP_PAD, first_growth);
  // A block that is never touched makes the heap grow, and ends where a huge page begins.
  char* const old_end = static_cast<char*>(sbrk(0));
  const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(old_end) % huge_page;
  static const auto filler =
      std::make_unique_for_overwrite<char[]>(mallinfo2().keepcost + gap - header_room);
  char* const new_end = static_cast<char*>(sbrk(0));
  if (new_end > old_end + gap) madvise(old_end + gap, new_end - old_end - gap, MADV_HUGEPAGE);
  mallopt(M_TOP_PAD, later_growth);
#endif
}

}  // namespace nanozinc::cli
