// Reads constants from the text into a column: numbers, Booleans, strings, names, `<>`, sets, and
// tuples and records of those or of lists.
#pragma once

#include <optional>

#include "support/column.hpp"
#include "syntax/lexer.hpp"
#include "syntax/word_places.hpp"

namespace nanozinc::engine::syntax {

class ColumnReader {
 public:
  explicit ColumnReader(Lexer& lexer) : lexer_(lexer) {}

  /// Adds one element of an array. False if it is no constant, or one of another kind.
  bool read_element(Column& column) { return read_value(column, 0, false); }
  /// Identifiers, each at its first place.
  Exprs take_names() { return std::move(names_); }

 private:
  /// An integer or a name, either of which may be the end of a range.
  struct Member {
    Column::Kind kind;
    Int number;
  };

  bool read_value(Column& column, int depth, bool is_field);
  bool read_scalar_or_range(Column& column);
  /// If there is none, `token` is what stands in its place.
  std::optional<Member> read_member(bool is_negated, Token& token);
  std::optional<Member> read_member();
  /// Adds the member itself, or the set that starts with a range from it.
  bool read_rest_after(Member member, Column& column);
  bool read_range_from(Member low, Column& ends);
  bool read_braces(Column& ends);
  bool read_rest_of_union(Column& sets);
  bool read_tuple(Column& column, int depth);
  bool read_record(Column& column, int depth);
  /// Calls `read` for each part of a list up to `closing`, which it takes.
  template <typename Read>
  bool read_each(char closing, Read read);

  Lexer& lexer_;
  Exprs names_;
  WordPlaces name_places_;
};

}  // namespace nanozinc::engine::syntax
