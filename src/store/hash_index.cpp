#include "store/hash_index.hpp"

#include "support/page_advice.hpp"

namespace nanozinc::engine {

HashIndex::HashIndex(std::size_t slots)
    : mask_(static_cast<std::uint32_t>(slots - 1)),
      tags_(slots + group),
      slots_(std::make_unique_for_overwrite<Slot[]>(slots)) {
  prepare_to_fill(std::as_bytes(std::span(slots_.get(), slots)));
}

void HashIndex::grow() {
  // Small tables grow faster, since rehashing costs more than their memory does.
  const std::size_t count = std::size_t{mask_} + 1;
  HashIndex larger(count * (count < (1U << 14U) ? 4 : 2));
  for (std::size_t first = 0; first < count; first += group) {
    const auto at = static_cast<std::uint32_t>(first);
    for (std::uint64_t used = tags_from(at) & high_bits; used != 0; used &= used - 1)
      larger.place(slots_[first_marked(at, used)]);
  }
  larger.size_ = size_;
  *this = std::move(larger);
}

// Later entries move back into the gap, so that no tombstones pile up over many rounds.
void HashIndex::erase(std::uint32_t hash, std::uint32_t number) {
  std::uint32_t gap = hash & mask_;
  for (;; gap = (gap + 1) & mask_) {
    if (tags_[gap] == Tag::Free) return;
    if (slots_[gap].number == number) break;
  }
  for (std::uint32_t at = (gap + 1) & mask_; tags_[at] != Tag::Free; at = (at + 1) & mask_) {
    if (((at - slots_[at].hash) & mask_) >= ((at - gap) & mask_)) {
      slots_[gap] = slots_[at];
      set_tag(gap, tags_[at]);
      gap = at;
    }
  }
  set_tag(gap, Tag::Free);
  --size_;
}

}  // namespace nanozinc::engine
