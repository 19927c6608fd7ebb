// How compiled code tells the builtins about a type.
#pragma once

#include "support/arithmetic.hpp"

namespace nanozinc::engine {

/// The head of a shape. A shape is this code, then the domain, one index set per dimension, and one
/// shape per field as a tuple. Absent stands for any domain or index set.
struct ShapeCode {
  enum class Leaf : std::uint8_t { Bool, Int, Float, Set, Tuple, Other };

  Leaf leaf = Leaf::Other;
  bool is_var = false;
  bool is_opt = false;
  std::size_t dimensions = 0;

  constexpr Int encoded() const {
    return static_cast<Int>(leaf) + (is_var ? 8 : 0) + (is_opt ? 16 : 0) +
           32 * static_cast<Int>(dimensions);
  }
  static constexpr ShapeCode decoded(Int code) {
    return {static_cast<Leaf>(code % 8), (code & 8) != 0, (code & 16) != 0,
            static_cast<std::size_t>(code / 32)};
  }
};

}  // namespace nanozinc::engine
