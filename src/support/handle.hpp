#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

namespace nanozinc::engine {

/// A 32-bit index into one kind of table. The tag keeps the kinds apart.
template <typename Tag>
class Handle {
 public:
  constexpr Handle() = default;
  constexpr explicit Handle(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

  constexpr std::uint32_t index() const { return index_; }
  constexpr bool valid() const { return index_ != none; }
  constexpr auto operator<=>(const Handle&) const = default;

 private:
  static constexpr std::uint32_t none = UINT32_MAX;
  std::uint32_t index_ = none;
};

/// A top-level declaration. The checker numbers them, and the interpreter keeps their values.
using GlobalId = Handle<struct GlobalTag>;

}  // namespace nanozinc::engine
