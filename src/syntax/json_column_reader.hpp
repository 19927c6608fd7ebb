// Reads a JSON array of like items into a column, before their type is known.
#pragma once

#include <optional>
#include <string_view>

#include "support/stop_poll.hpp"
#include "syntax/tree.hpp"
#include "syntax/word_places.hpp"

namespace nanozinc::engine::syntax {

/// An array becomes a List and an object a Tuple, but `{"e": "A"}` a Name and `{"set": [...]}` a
/// Set. It reports no fault: what it cannot read, comments too, is left to the full parser.
class JsonColumnReader {
 public:
  /// So many arrays and objects may lie inside one another.
  static constexpr int deepest = 12;

  /// `start` is the place of a `[`.
  JsonColumnReader(const SourceFile& file, std::uint32_t start, StopPoll& stop_poll)
      : file_(file), at_(file.text.data() + start), stop_poll_(stop_poll) {}

  /// Numbers for an array of integers, and Constants for any other.
  std::optional<Expr> read_array();

 private:
  bool read_items(Column& column, int depth);
  bool read_value(Column& column, int depth);
  bool read_number(Column& column);
  bool read_fraction(const char* start, Column& column);
  bool read_string(Column& column);
  bool read_object(Column& column, int depth);
  bool read_fields(Column& column, int depth);
  bool read_set(Column& column);
  bool read_member(Column& ends);
  /// The rest of `{"e": "A"}` after its brace, or else nothing.
  std::optional<std::string_view> accept_boxed_name();
  /// A string without escapes, or else nothing.
  std::optional<std::string_view> accept_plain_string();
  bool add_name(std::string_view name, Column& column);
  /// Calls `read` for each part of a list up to `closing`, which it takes.
  template <typename Read>
  bool read_each(char closing, Read read);
  char peek();
  bool accept(char wanted);
  bool accept(std::string_view wanted);
  std::uint32_t position_of(const char* place) const {
    return static_cast<std::uint32_t>(place - file_.text.data());
  }

  const SourceFile& file_;
  /// The text ends in a zero byte, which nothing accepts.
  const char* at_;
  StopPoll& stop_poll_;
  Exprs names_;
  WordPlaces name_places_;
};

}  // namespace nanozinc::engine::syntax
