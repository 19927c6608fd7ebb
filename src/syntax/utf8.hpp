#pragma once

#include <string>

namespace nanozinc::engine::syntax {

/// The bytes of the character that starts with this one, or 0 if none can.
constexpr std::size_t character_length(char first) {
  const auto byte = static_cast<unsigned char>(first);
  if (byte < 0x80) return 1;
  if (byte < 0xC2 || byte > 0xF4) return 0;
  return byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

inline void append_utf8(std::string& text, char32_t code) {
  constexpr unsigned lead_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
  unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(lead_bits[trailing] | (code >> (6 * trailing)));
  while (trailing-- > 0) text += static_cast<char>(0x80U | ((code >> (6 * trailing)) & 0x3FU));
}

}  // namespace nanozinc::engine::syntax
