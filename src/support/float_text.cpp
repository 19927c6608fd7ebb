#include "support/float_text.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

namespace nanozinc::engine {
namespace {

std::string spelt_as_float(double value, std::string digits) {
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value < 0 ? "-infinity" : "infinity";
  if (digits.find_first_of(".e") == std::string::npos) digits += ".0";
  return digits;
}

}  // namespace

std::string float_literal(double value) {
  // In this range both give the same text, and `to_chars` is the quicker.
  if (std::abs(value) < 1e-3 || !(std::abs(value) < 1e15))
    return spelt_as_float(value, fmt::format("{}", value));
  std::array<char, 32> digits;
  const auto result = std::to_chars(digits.begin(), digits.end(), value, std::chars_format::fixed);
  return spelt_as_float(value, {digits.begin(), result.ptr});
}

std::string float_text(double value) {
  constexpr int significant_digits = 16;
  std::array<char, 32> digits;
  const auto result = std::to_chars(digits.begin(), digits.end(), value, std::chars_format::general,
                                    significant_digits);
  return spelt_as_float(value, {digits.begin(), result.ptr});
}

}  // namespace nanozinc::engine
