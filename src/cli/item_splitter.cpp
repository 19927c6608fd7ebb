#include "item_splitter.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

namespace nanozinc::cli {

std::vector<Item> ItemSplitter::feed(std::string_view line, int line_number) {
  if (!has_code_ && !is_in_comment_) pending_ = {.first_line = line_number};
  std::vector<Item> items;
  for (std::size_t at = 0; at < line.size();) {
    const bool ends_item = line[at] == ';' && open_.empty() && !is_in_comment_;
    const std::size_t length = ends_item ? 1 : scan(line.substr(at));
    pending_.text += line.substr(at, length);
    at += length;
    if (!ends_item) continue;
    if (std::exchange(has_code_, false)) items.push_back(std::move(pending_));
    pending_ = {std::string(at, ' '), line_number};
  }
  pending_.text += '\n';
  // A string cannot go on in the next line, so the item is in error whatever follows.
  if (open_.ends_with('"')) items.push_back(*take_rest());
  return items;
}

std::optional<Item> ItemSplitter::take_rest() {
  const bool has_rest = has_code_ || is_in_comment_;
  Item rest = std::move(pending_);
  *this = {};
  return has_rest ? std::optional(std::move(rest)) : std::nullopt;
}

std::size_t ItemSplitter::scan(std::string_view rest) {
  if (is_in_comment_) {
    is_in_comment_ = !rest.starts_with("*/");
    return is_in_comment_ ? 1 : 2;
  }
  if (!open_.ends_with('"')) return scan_code(rest);
  if (rest.starts_with("\\(")) open_ += '(';
  if (rest[0] == '"') open_.pop_back();
  return rest[0] == '\\' ? std::min<std::size_t>(2, rest.size()) : 1;
}

std::size_t ItemSplitter::scan_code(std::string_view rest) {
  const char first = rest[0];
  if (first == '%') return rest.size();
  if (rest.starts_with("/*")) {
    is_in_comment_ = true;
    return 2;
  }
  has_code_ = has_code_ || std::isspace(static_cast<unsigned char>(first)) == 0;
  if (const std::size_t end = rest.find('\'', 1); first == '\'' && end != std::string_view::npos) {
    return end + 1;
  }
  // Only a `let` or a string may hold a `;`, so other brackets need no count.
  if (first == '{' || first == '"' || (first == '(' && open_.ends_with('('))) open_ += first;
  if ((first == '}' && open_.ends_with('{')) || (first == ')' && open_.ends_with('('))) {
    open_.pop_back();
  }
  return 1;
}

}  // namespace nanozinc::cli
