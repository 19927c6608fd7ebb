#include "support/growing_block.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <new>

#include "support/page_advice.hpp"

namespace nanozinc::engine {

void GrowingBlock::Release::operator()(std::byte* bytes) const {
  if (mapped_size == 0) return std::free(bytes);
  munmap(bytes, mapped_size);
}

void GrowingBlock::grow(std::size_t size, [[maybe_unused]] std::size_t used) {
#ifdef MREMAP_MAYMOVE
  if (size >= 2 * huge_page_size) {
    // The kernel aligns a mapping of whole huge pages, so that a move does not split them.
    size = (size + huge_page_size - 1) / huge_page_size * huge_page_size;
    const std::size_t old_size = bytes_.get_deleter().mapped_size;
    auto* const moved =
        static_cast<std::byte*>(old_size > 0 ? mremap(data(), old_size, size, MREMAP_MAYMOVE)
                                             : mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                                    MAP_PRIVATE | MAP_ANONYMOUS, -1, 0));
    if (moved == MAP_FAILED) throw std::bad_alloc();
    prefer_huge_pages({moved, size});
    if (old_size == 0) {
      std::copy_n(data(), used, moved);
      bytes_.reset();
    }
    return take_over(moved, size);
  }
#endif
  auto* const moved = static_cast<std::byte*>(std::realloc(data(), size));
  if (moved == nullptr) throw std::bad_alloc();
  take_over(moved, 0);
}

void GrowingBlock::take_over(std::byte* moved, std::size_t mapped_size) {
  static_cast<void>(bytes_.release());
  bytes_ = {moved, Release{mapped_size}};
}

}  // namespace nanozinc::engine
