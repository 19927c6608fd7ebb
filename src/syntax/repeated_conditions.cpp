#include "syntax/repeated_conditions.hpp"

namespace nanozinc::engine::syntax {
namespace {

/// An item that was written by hand is shorter, and pays nothing.
constexpr std::uint32_t bytes_passed_over = 2048;
constexpr std::size_t shortest_shared = 32;
/// Each level of parentheses scans its text again, which must not take quadratic time.
constexpr std::size_t most_scans_of_a_file = 16;

// Or to the end of the text.
std::size_t length_to_partner(std::string_view text) {
  constexpr std::size_t block = 32;
  std::size_t at = 1;
  std::ptrdiff_t open = 1;
  while (open > 0 && at < text.size()) {
    // A block with too few closing parentheses is passed over by counting, which is far quicker.
    if (at + block <= text.size()) {
      std::uint8_t opening = 0;
      std::uint8_t closing = 0;
      for (std::size_t i = at; i < at + block; ++i) {
        opening += text[i] == '(' ? 1 : 0;
        closing += text[i] == ')' ? 1 : 0;
      }
      if (closing < open) {
        open += opening - closing;
        at += block;
        continue;
      }
    }
    for (const std::size_t end = std::min(at + block, text.size()); open > 0 && at < end; ++at)
      open += (text[at] == '(' ? 1 : 0) - (text[at] == ')' ? 1 : 0);
  }
  return at;
}

}  // namespace

void RepeatedConditions::begin_item(std::uint32_t start) {
  if (!entries_.empty()) entries_ = {};
  watched_from_ = start + std::min(bytes_passed_over, UINT32_MAX - start);
}

RepeatedConditions::Entry* RepeatedConditions::look_up(Span opening) {
  const std::string_view file = opening.file->text;
  if (bytes_scanned_ > most_scans_of_a_file * file.size()) return nullptr;
  const std::string_view rest = file.substr(opening.begin);
  const std::size_t length = length_to_partner(rest);
  bytes_scanned_ += length;
  if (length < shortest_shared) return nullptr;
  const std::string_view text = rest.substr(0, length);
  return &entries_.try_emplace(text, Entry{text}).first->second;
}

}  // namespace nanozinc::engine::syntax
