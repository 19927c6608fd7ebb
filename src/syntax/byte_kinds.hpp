// What a byte of source text can begin.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace nanozinc::engine::syntax {

enum class Byte : std::uint8_t { Letter, Digit, Underscore, Space, MayStartComment, Rare, Other };

inline constexpr auto kinds_of_bytes = [] {
  std::array<Byte, 256> kinds{};
  const auto set = [&kinds](std::string_view bytes, Byte kind) {
    for (const char byte : bytes) kinds[static_cast<unsigned char>(byte)] = kind;
  };
  kinds.fill(Byte::Other);
  set("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", Byte::Letter);
  set("0123456789", Byte::Digit);
  set("_", Byte::Underscore);
  set(" \t\n\v\f\r", Byte::Space);
  set("%/\xC2", Byte::MayStartComment);
  set("\"'`$", Byte::Rare);
  return kinds;
}();

/// So many decimal digits always fit in an Int.
inline constexpr std::ptrdiff_t max_safe_digits = 18;

inline Byte kind_of(char c) { return kinds_of_bytes[static_cast<unsigned char>(c)]; }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return kind_of(c) == Byte::Letter; }
inline bool is_word_character(char c) { return kind_of(c) <= Byte::Underscore; }

}  // namespace nanozinc::engine::syntax
