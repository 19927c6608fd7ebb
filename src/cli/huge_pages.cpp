#include "huge_pages.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <charconv>
#include <memory>

#include "short_file.hpp"

namespace nanozinc::cli {
namespace {

// A virtual machine may give its free huge pages back to the host. The next one then takes
// milliseconds to come, while small ones are mostly at hand.
[[maybe_unused]] bool gives_back_free_pages() {
  constexpr int largest_order = 10;
  int order = -1;
  const std::string setting =
      read_short_file("/sys/module/page_reporting/parameters/page_reporting_order").value_or("");
  std::from_chars(setting.data(), setting.data() + setting.size(), order);
  return order >= 0 && order <= largest_order;
}

}  // namespace

void prefer_huge_pages([[maybe_unused]] bool may_solve) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int megabyte = 1 << 20;
  // Merging small blocks in batches, long after they were freed, misses the cache.
  mallopt(M_MXFAST, 0);
  rlimit addresses{};
  if (getrlimit(RLIMIT_AS, &addresses) != 0) return;
  // This takes addresses only, and is left out where those are scarce.
  const auto size =
      static_cast<int>(std::min<rlim_t>(rlim_t{1000} * megabyte, addresses.rlim_cur / 8));
  if (size < 256 * megabyte) return;

  // A block that is marked and then freed stays with malloc, which serves later requests from it.
  constexpr int usual_mappings = 65536;
  mallopt(M_MMAP_THRESHOLD, 4 * megabyte);
  mallopt(M_TRIM_THRESHOLD, 2 * size);
  mallopt(M_MMAP_MAX, 0);
  std::unique_ptr<char[]> block(new (std::nothrow) char[size]);
  mallopt(M_MMAP_MAX, usual_mappings);
  if (!block) return;
  constexpr std::size_t huge_page = std::size_t{2} * megabyte;
  const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(block.get()) % huge_page;
  // A solver reads its memory many times, so it earns a slow page back sooner.
  const int in_small_pages = gives_back_free_pages() ? (may_solve ? 2 : 32) * megabyte : 0;
  madvise(block.get() + gap + in_small_pages, size - huge_page - in_small_pages, MADV_HUGEPAGE);
#ifdef MADV_POPULATE_WRITE
  // Nearly every run needs these, and they cost half as much when they are made at once.
  constexpr std::size_t first_pages = std::size_t{320} << 10U;
  if (in_small_pages > 0) madvise(block.get() + gap, first_pages, MADV_POPULATE_WRITE);
#endif
  block.reset();
  // What lies before the first huge page stays unused, since it would be faulted in page by page.
  static const std::unique_ptr<char[]> unused(new (std::nothrow) char[gap]);
#endif
}

void share_one_heap() {
#ifdef __GLIBC__
  mallopt(M_ARENA_MAX, 1);
#endif
}

}  // namespace nanozinc::cli
