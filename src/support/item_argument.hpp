#pragma once

#include "support/arithmetic.hpp"
#include "support/handle.hpp"

namespace nanozinc::engine {

/// What a repeated item gives to the function for its shape: an integer that is not negative, or a
/// global.
class ItemArgument {
 public:
  constexpr explicit ItemArgument(Int integer) : code_(integer) {}
  constexpr explicit ItemArgument(GlobalId global) : code_(~Int{global.index()}) {}

  constexpr bool is_global() const { return code_ < 0; }
  constexpr Int integer() const { return code_; }
  constexpr GlobalId global() const { return GlobalId(static_cast<std::size_t>(~code_)); }

 private:
  Int code_;
};

}  // namespace nanozinc::engine
