// Reads the keys of an array literal of constants: `[1: a, 2: b]`, `[1: a, b]`, and the indices of
// the columns and rows in `[| 1: 2: | 1: a, b |]`.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "syntax/column_reader.hpp"

namespace nanozinc::engine::syntax {

class KeyReader {
 public:
  /// `reader` reads from `lexer`, which stands after the opening bracket.
  KeyReader(Lexer& lexer, ColumnReader& reader, Layout layout)
      : lexer_(lexer), reader_(reader), layout_(layout) {}

  /// Takes the indices of the columns, if there are any. False if they are no constants.
  bool read_header();
  /// Takes the key, if one is due, of an element that follows so many in its row.
  bool read_key_before(Int elements) {
    if (due_ == Due::Never || (due_ == Due::AtEachRow && elements > 0)) return true;
    return read_due_key(elements);
  }
  /// Whether there is an index for each column, or none.
  bool fit(std::span<const Int> lengths) const {
    return keys_[1].size == 0 || static_cast<Int>(keys_[1].size) == lengths[1];
  }
  std::vector<std::shared_ptr<const Column>> take();

 private:
  enum class Due : std::uint8_t { Never, AtEachRow, AtEachElement };

  /// Whether so many keys in a row come next.
  bool is_at_keys(int count) const;
  bool read_key(Column& keys) { return reader_.read_element(keys) && lexer_.accept(':'); }
  bool read_due_key(Int elements);

  Lexer& lexer_;
  ColumnReader& reader_;
  Layout layout_;
  Due due_ = Due::Never;
  std::array<Column, 2> keys_;
};

}  // namespace nanozinc::engine::syntax
