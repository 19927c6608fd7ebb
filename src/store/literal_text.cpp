#include "store/literal_text.hpp"

#include <fmt/core.h>

#include <cmath>

namespace nanozinc::engine {

std::string float_literal(double value) {
  if (std::isinf(value)) return value < 0 ? "-infinity" : "infinity";
  std::string text = fmt::format("{}", value);
  if (text.find_first_of(".e") == std::string::npos) text += ".0";
  return text;
}

std::string string_literal(std::string_view text) {
  std::string quoted = "\"";
  for (const char byte : text) {
    switch (byte) {
      case '"': quoted += "\\\""; break;
      case '\\': quoted += "\\\\"; break;
      case '\n': quoted += "\\n"; break;
      case '\t': quoted += "\\t"; break;
      // FlatZinc has no escape for the other control characters.
      default: quoted += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
    }
  }
  return quoted + '"';
}

}  // namespace nanozinc::engine
