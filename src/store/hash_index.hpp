// Finds numbered objects by a hash of their content.
#pragma once

#include <cstdint>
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

/// Open addressing with stored hashes, so a miss and a rehash touch no object.
class HashIndex {
 public:
  static constexpr std::uint32_t none = UINT32_MAX;

  std::size_t size() const { return size_; }
  std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

  /// The first number under that hash which `matches` accepts, or `none`.
  template <typename Matches>
  std::uint32_t find(std::uint32_t hash, Matches matches) const {
    for (std::uint32_t at = hash & mask_; slots_[at].number != none; at = (at + 1) & mask_) {
      if (slots_[at].hash == hash && matches(slots_[at].number)) return slots_[at].number;
    }
    return none;
  }
  void insert(std::uint32_t hash, std::uint32_t number) {
    if (size_ >= mask_ / 8 * 5) grow();
    place({hash, number});
    ++size_;
  }
  /// Does nothing if the entry is absent.
  void erase(std::uint32_t hash, std::uint32_t number);

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = none;
  };

  void grow();
  void place(Slot slot) {
    std::uint32_t at = slot.hash & mask_;
    while (slots_[at].number != none) at = (at + 1) & mask_;
    slots_[at] = slot;
  }

  std::uint32_t mask_ = 63;
  std::vector<Slot> slots_ = std::vector<Slot>(mask_ + 1);
  std::size_t size_ = 0;
};

}  // namespace nanozinc::engine
