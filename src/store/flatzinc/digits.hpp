// Writes integers three digits at a time, from a table.
#pragma once

#include <array>
#include <charconv>
#include <cstring>

#include "support/arithmetic.hpp"

namespace nanozinc::engine {

/// For each number below 1,000: its three digits, and how many of them are leading zeros. One more
/// entry lets the last be read from any digit on.
inline constexpr auto digit_table = [] {
  std::array<char, std::size_t{4} * 1001> table{};
  for (std::size_t number = 0; number < 1000; ++number) {
    table[4 * number] = static_cast<char>('0' + number / 100);
    table[4 * number + 1] = static_cast<char>('0' + number / 10 % 10);
    table[4 * number + 2] = static_cast<char>('0' + number % 10);
    table[4 * number + 3] = static_cast<char>(number < 10 ? 2 : number < 100 ? 1 : 0);
  }
  return table;
}();

[[gnu::always_inline]] inline char* write_below_a_million(char* at, Int number) {
  const auto whole = static_cast<std::uint32_t>(number);
  const std::size_t thousands = whole / 1000;
  const char* first = &digit_table[4 * (thousands > 0 ? thousands : whole)];
  const char zeros = first[3];
  std::memcpy(at, first + zeros, 4);
  at += 3 - zeros;
  std::memcpy(at, &digit_table[4 * (whole - 1000 * thousands)], 4);
  return at + (thousands > 0 ? 3 : 0);
}

// The variables of a large program mostly have such numbers.
[[gnu::noinline]] inline char* write_long_number(char* at, Int number) {
  if (number < 0 || number >= 1'000'000'000) return std::to_chars(at, at + 24, number).ptr;
  at = write_below_a_million(at, number / 1000);
  std::memcpy(at, &digit_table[4 * static_cast<std::size_t>(number % 1000)], 4);
  return at + 3;
}

/// It needs 24 bytes of room, and may spoil some past the end that it returns.
[[gnu::always_inline]] inline char* write_number(char* at, Int number) {
  if (number < 0 && number > -1'000'000) {
    *at++ = '-';
    number = -number;
  }
  if (static_cast<std::uint64_t>(number) >= 1'000'000) [[unlikely]] {
    return write_long_number(at, number);
  }
  return write_below_a_million(at, number);
}

}  // namespace nanozinc::engine
