// What the build notes of a library function's parameters. It tells which overloads a call cannot
// mean, so that those are never parsed.
#pragma once

#include <cstdint>
#include <optional>

#include "types/type.hpp"

namespace nanozinc::engine::typed {

struct ParameterOutline {
  enum class Kind : std::uint8_t {
    Unknown,   ///< A tuple, a record, a named type, or an array of arrays.
    Concrete,  ///< Also `$$E`, as an integer.
    Variable,  ///< `$T`
    Any,       ///< `any $T`
  };
  static constexpr std::uint8_t any_dimensions = UINT8_MAX;

  /// For an array, all but `dimensions` describes the elements.
  Kind kind = Kind::Unknown;
  Base base = Base::Bottom;
  bool is_var = false;
  bool is_opt = false;
  bool is_set = false;
  std::uint8_t dimensions = 0;
  bool has_default = false;
};

/// No more than the argument adds to the cost of a `fit`, and nothing only if it cannot fit.
std::optional<int> least_cost(const Type& argument, const ParameterOutline& parameter);

}  // namespace nanozinc::engine::typed
