// A program that writes models may spell out one condition in parentheses again and again inside a
// long item. From the third time on, its text is skipped and its tree is shared.
#pragma once

#include <unordered_map>

#include "syntax/tree.hpp"

namespace nanozinc::engine::syntax {

class RepeatedConditions {
 public:
  struct Entry {
    std::string_view text;
    /// Whether the text has been parsed, whole, as a condition.
    bool is_known = false;
    /// Null until that has happened twice.
    std::shared_ptr<const Expr> tree;
    int height = 0;
  };

  /// A constraint item begins at this place of the file.
  void begin_item(std::uint32_t start);
  void end_item() { watched_from_ = UINT32_MAX; }

  /// For the text from this opening parenthesis to its partner, as far as counting tells which that
  /// is. Null if it is not worth an entry. It lasts until the next item.
  Entry* find(Span opening) { return opening.begin < watched_from_ ? nullptr : look_up(opening); }

  static bool is_condition(const Expr& tree) {
    return tree.as_call("/\\", 2) != nullptr || tree.as_call("\\/", 2) != nullptr;
  }

 private:
  Entry* look_up(Span opening);

  std::uint32_t watched_from_ = UINT32_MAX;
  std::size_t bytes_scanned_ = 0;
  std::unordered_map<std::string_view, Entry> entries_;
};

}  // namespace nanozinc::engine::syntax
