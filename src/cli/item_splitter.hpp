// Cuts lines of MiniZinc into items, as each one's `;` arrives.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace nanozinc::cli {

struct Item {
  /// It starts with spaces where another item stood before it on its first line.
  std::string text;
  int first_line = 1;
};

class ItemSplitter {
 public:
  /// Returns the items that the line ends.
  std::vector<Item> feed(std::string_view line, int line_number);
  /// Whether an item has begun and not ended.
  bool is_in_item() const { return has_code_; }
  bool is_in_comment() const { return is_in_comment_; }
  /// Gives up on waiting, and returns what there is of an item or an open comment.
  std::optional<Item> take_rest();

 private:
  /// Reads one token's worth of the line, and returns its length.
  std::size_t scan(std::string_view rest);
  std::size_t scan_code(std::string_view rest);

  Item pending_;
  bool has_code_ = false;
  bool is_in_comment_ = false;
  /// What is open, innermost last: `{`, `"`, and the `(` of a string's interpolation or inside one.
  std::string open_;
};

}  // namespace nanozinc::cli
