#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace nanozinc::engine {

enum class Relation : std::uint8_t { Equal, NotEqual, LessEqual, Less };

/// As the names of builtins end.
inline constexpr std::array<std::string_view, 4> relation_names = {"eq", "ne", "le", "lt"};

}  // namespace nanozinc::engine
