// The values of the tokens that are numbers or strings.
#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "syntax/lexer.hpp"

namespace nanozinc::engine::syntax {

Int integer_value(const Token& token, bool is_negated) {
  std::string_view digits = token.text;
  constexpr std::size_t always_fits = 18;
  if (digits.size() <= always_fits && (digits.size() < 2 || digits[1] <= '9')) {
    Int value = 0;
    for (const char digit : digits) value = 10 * value + (digit - '0');
    return is_negated ? -value : value;
  }
  int base = 10;
  if (digits.size() > 2 && digits[1] > '9') {
    base = digits[1] == 'o' ? 8 : digits[1] == 'b' ? 2 : 16;
    digits.remove_prefix(2);
  }
  std::uint64_t magnitude = 0;
  const char* end = digits.data() + digits.size();
  const auto result = std::from_chars(digits.data(), end, magnitude, base);
  if (result.ptr != end) {
    report_syntax_error(token.span, fmt::format("this is no number in base {}", base));
  }
  if (result.ec != std::errc{} || magnitude > std::uint64_t{INT64_MAX} + (is_negated ? 1 : 0)) {
    report_syntax_error(token.span, "integer overflow: this number does not fit in 64 bits");
  }
  if (magnitude == std::uint64_t{INT64_MAX}) {
    report_syntax_error(
        token.span,
        "integer overflow: this number stands for infinity; write `infinity`, or a smaller number");
  }
  return static_cast<Int>(is_negated ? 0 - magnitude : magnitude);
}

double float_value(const Token& token) {
  const std::string_view text = token.text;
  const bool is_hex = (text[1] | 0x20) == 'x';
  double value = 0;
  const auto result =
      std::from_chars(text.data() + (is_hex ? 2 : 0), text.data() + text.size(), value,
                      is_hex ? std::chars_format::hex : std::chars_format::general);
  if (result.ec != std::errc{} || result.ptr != text.data() + text.size()) {
    report_syntax_error(token.span, "this number is outside the range of a float");
  }
  return value;
}

std::string string_value(const Token& token) {
  constexpr std::string_view escapes = "ntr\"'\\";
  constexpr std::string_view meanings = "\n\t\r\"'\\";
  std::string value;
  const char* end = token.text.data() + token.text.size();
  for (const char* at = token.text.data(); at < end;) {
    if (*at++ != '\\') {
      value += at[-1];
    } else if (const std::size_t escape = escapes.find(*at); escape != std::string_view::npos) {
      value += meanings[escape];
      ++at;
    } else {
      const bool is_hex = *at == 'x';
      unsigned byte = 0;
      const auto result =
          std::from_chars(at + (is_hex ? 1 : 0), std::min(at + 3, end), byte, is_hex ? 16 : 8);
      if (result.ec != std::errc{}) {
        report_syntax_error(token.span,
                            "this string has an unknown escape; a backslash is written \\\\");
      }
      value += static_cast<char>(byte);
      at = result.ptr;
    }
  }
  return value;
}

}  // namespace nanozinc::engine::syntax
