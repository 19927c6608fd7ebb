// Values as text, in the forms that MiniZinc prints.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "interpreter/builtins/description.hpp"

namespace nanozinc::engine {

/// What `show` gives: an array of any shape is one flat list.
std::string show_text(const Value& value, Description type = {});
/// The right-hand side of an assignment in dzn output, which keeps the index sets of arrays. A
/// matrix starts with a line break.
std::string dzn_text(const Value& value, Description type = {});
std::string json_text(const Value& value, Description type = {});

/// A two-dimensional array literal with aligned columns, and with the indices unless they are
/// integers from 1.
std::string matrix_text(const Value& matrix, Description type);
/// The same from texts, with the cells in row-major order. Either list of names may be empty.
std::string table_text(std::span<const std::string> row_names,
                       std::span<const std::string> column_names,
                       std::span<const std::string> cells, std::size_t column_count);

std::string float_text(double value);
/// The name, in single quotes if it is no plain identifier.
std::string identifier_text(std::string_view name);

/// The number of Unicode code points.
std::size_t text_length(std::string_view text);
/// Padded with spaces to the width: on the left, or on the right if the width is negative.
std::string justified(std::string text, Int width);

}  // namespace nanozinc::engine
