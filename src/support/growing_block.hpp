// Raw memory that keeps its contents as it grows.
#pragma once

#include <cstddef>
#include <memory>

namespace nanozinc::engine {

/// A large block has pages of its own, and moves by remapping them: the heap would copy it, and
/// hold both copies at the peak.
class GrowingBlock {
 public:
  std::byte* data() const { return bytes_.get(); }
  /// Keeps the first `used` bytes. If it throws std::bad_alloc, the block is as it was.
  void grow(std::size_t size, std::size_t used);

 private:
  struct Release {
    /// Zero for a block of the heap.
    std::size_t mapped_size;
    void operator()(std::byte* bytes) const;
  };

  void take_over(std::byte* moved, std::size_t mapped_size);

  std::unique_ptr<std::byte, Release> bytes_;
};

}  // namespace nanozinc::engine
