// Finds numbered objects by a hash of their content.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>
#include <vector>

namespace nanozinc::engine {

class Hasher {
 public:
  void add(std::int64_t word) {
    state_ = (state_ ^ static_cast<std::uint64_t>(word)) * 0x9E3779B97F4A7C15ULL;
    state_ ^= state_ >> 32U;
  }
  std::uint32_t hash() const {
    return static_cast<std::uint32_t>((state_ * 0xD6E8FEB86659FD93ULL) >> 32U);
  }

 private:
  std::uint64_t state_ = 0x243F6A8885A308D3ULL;
};

/// Open addressing with stored hashes, so a miss and a rehash touch no object. Each slot also has a
/// byte of its hash in a row of tags, which is small enough for the cache and is read eight at a
/// time, so a miss seldom touches a slot either.
class HashIndex {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  HashIndex() : HashIndex(64) {}

  std::size_t size() const { return size_; }
  std::size_t bytes() const { return tags_.size() * (sizeof(Tag) + sizeof(Slot)); }

  /// The first number under that hash which `matches` accepts, or `none`.
  template <typename Matches>
  [[gnu::always_inline]] std::uint32_t find(std::uint32_t hash, Matches matches) const {
    __builtin_prefetch(&slots_[hash & mask_]);
    for (std::uint32_t at = hash & mask_;; at = (at + group) & mask_) {
      const std::uint64_t tags = tags_from(at);
      const std::uint64_t differences =
          tags ^ (static_cast<std::uint64_t>(tag_of(hash)) * low_bits);
      // This marks each byte that is zero, and now and then the next one.
      for (std::uint64_t alike = (differences - low_bits) & ~differences & high_bits; alike != 0;
           alike &= alike - 1) {
        const Slot& slot = slots_[first_marked(at, alike)];
        if (slot.hash == hash && matches(slot.number)) return slot.number;
      }
      if ((~tags & high_bits) != 0) return none;
    }
  }
  [[gnu::always_inline]] void insert(std::uint32_t hash, std::uint32_t number) {
    if (size_ >= mask_ - mask_ / 4) [[unlikely]] {
      grow();
    }
    place({hash, number});
    ++size_;
  }
  /// Does nothing if the entry is absent.
  void erase(std::uint32_t hash, std::uint32_t number);

 private:
  static constexpr std::uint32_t group = sizeof(std::uint64_t);
  static constexpr std::uint64_t low_bits = 0x0101'0101'0101'0101U;
  static constexpr std::uint64_t high_bits = low_bits << 7U;

  /// That of a slot in use has its high bit set.
  enum class Tag : std::uint8_t { Free };
  struct Slot {
    std::uint32_t hash;
    std::uint32_t number;
  };

  explicit HashIndex(std::size_t slots);

  static Tag tag_of(std::uint32_t hash) { return static_cast<Tag>(hash >> 25U | 0x80U); }
  std::uint64_t tags_from(std::uint32_t at) const {
    std::uint64_t tags = 0;
    std::memcpy(&tags, &tags_[at], sizeof tags);
    return std::endian::native == std::endian::little ? tags : __builtin_bswap64(tags);
  }
  std::uint32_t first_marked(std::uint32_t at, std::uint64_t marks) const {
    return (at + static_cast<std::uint32_t>(std::countr_zero(marks)) / 8) & mask_;
  }
  void set_tag(std::uint32_t at, Tag tag) {
    tags_[at] = tag;
    if (at < group) tags_[std::size_t{mask_} + 1 + at] = tag;
  }
  [[gnu::always_inline]] void place(Slot slot) {
    std::uint32_t at = slot.hash & mask_;
    while ((~tags_from(at) & high_bits) == 0) at = (at + group) & mask_;
    at = first_marked(at, ~tags_from(at) & high_bits);
    set_tag(at, tag_of(slot.hash));
    slots_[at] = slot;
  }
  void grow();

  std::uint32_t mask_;
  std::uint32_t size_ = 0;
  /// The first group stands again after the last tag.
  std::vector<Tag> tags_;
  std::unique_ptr<Slot[]> slots_;
};

}  // namespace nanozinc::engine
