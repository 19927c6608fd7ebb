// Reads an array literal of constants or names in one pass, with no tree for each element.
#include <algorithm>
#include <charconv>
#include <utility>

#include "support/page_advice.hpp"
#include "syntax/column_reader.hpp"
#include "syntax/key_reader.hpp"
#include "syntax/lexer.hpp"
#include "syntax/word_places.hpp"

namespace nanozinc::engine::syntax {
namespace {

constexpr std::size_t long_list = 4096;
/// So many elements are read between two steps of the poll.
constexpr Int longest_run = 64;

// Where the next element starts, if no more than a comma and spaces lie before it; else null.
const char* after_plain_comma(const char* at) {
  if (*at++ != ',') return nullptr;
  while (*at == ' ') ++at;
  return at;
}

bool starts_word(const char* at) {
  return is_word_character(*at) || (*at == '-' && is_digit(at[1]));
}

// Sets the length that all rows or layers share, or holds this one to it. Zero is no length.
bool keeps_length(Int& shared, Int length) {
  if (shared == 0) shared = length;
  return length > 0 && length == shared;
}

// Growing step by step would touch twice the memory. Room that stays unused costs nothing.
void reserve_for_rest(std::vector<Int>& numbers, const char* start, const char* at,
                      const char* end) {
  const auto length =
      std::min(std::string_view(start, end).find(']'), static_cast<std::size_t>(end - start));
  const std::size_t expected = length * numbers.size() / static_cast<std::size_t>(at - start);
  numbers.reserve(expected * 5 / 4);
  prepare_to_fill(std::as_bytes(std::span(numbers.data(), expected)));
}

}  // namespace

// Takes integers without a sign for as long as plain commas part them.
Int Lexer::read_integer_run(std::vector<Int>& integers) {
  std::array<Int, longest_run> run;
  Int* next = run.data();
  const char* end = at_;
  for (const char* at = at_; at != nullptr && next != run.end(); at = after_plain_comma(at)) {
    const char* const digits = at;
    std::uint64_t value = 0;
    for (; is_digit(*at); ++at) value = value * 10 + (*at & 0xFU);
    if (at == digits || at - digits > max_safe_digits || *at == '.' || (*at | 0x20) == 'e') break;
    *next++ = static_cast<Int>(value);
    end = at;
  }
  at_ = end;
  integers.insert(integers.end(), run.data(), next);
  return next - run.data();
}

// Once a float is met, all the numbers move to `floats`.
bool Lexer::read_plain_number(std::vector<Int>& integers, std::vector<double>& floats) {
  const char* start = at_;
  const char* digits = start + (*start == '-' ? 1 : 0);
  const char* after = digits;
  std::uint64_t magnitude = 0;
  for (; is_digit(*after); ++after) magnitude = magnitude * 10 + (*after & 0xFU);
  if (after == digits || after - digits > max_safe_digits) return false;
  if ((*after == '.' && is_digit(after[1])) || (*after | 0x20) == 'e') {
    double value = 0;
    const auto result = std::from_chars(start, end_, value);
    if (result.ec != std::errc{}) return false;
    if (floats.empty()) floats.assign(integers.begin(), integers.end());
    floats.push_back(value);
    at_ = result.ptr;
    return true;
  }
  const Int value = digits == start ? static_cast<Int>(magnitude) : -static_cast<Int>(magnitude);
  if (floats.empty()) {
    integers.push_back(value);
  } else {
    floats.push_back(static_cast<double>(value));
  }
  at_ = after;
  return true;
}

template <typename ReadElements>
Int Lexer::read_plain_row(char closing, ReadElements& read_elements) {
  Int length = 0;
  for (skip_space(); const Int count = read_elements(length);) {
    stop_poll_->step();
    length += count;
    if (*at_ != ',') skip_space();
    if (*at_ == ',') {
      ++at_;
      if (*at_ == ' ') ++at_;
      if (!is_word_character(*at_)) skip_space();
      if (*at_ != closing) continue;
    }
    return accept(closing) ? length : 0;
  }
  return 0;
}

template <typename ReadElements>
std::optional<std::vector<Int>> Lexer::read_plain_array(Layout layout, ReadElements read_elements) {
  const char* const start = at_;
  const char closing = layout == Layout::Set ? '}' : layout == Layout::List ? ']' : '|';
  Int columns = 0;
  // Tells how many there are, or gives zero.
  const auto read_rows = [&](auto is_last) {
    for (Int rows = 1; keeps_length(columns, read_plain_row(closing, read_elements)); ++rows) {
      if (is_last()) return rows;
    }
    return Int{0};
  };
  if (layout == Layout::Layers) {
    const auto ends_layer = [this] { return peek() == ',' || *at_ == '|'; };
    Int rows = 0;
    for (Int layers = 1; accept('|') && keeps_length(rows, read_rows(ends_layer)); ++layers) {
      const bool has_comma = accept(',');
      if (accept('|', ']')) return std::vector{layers, rows, columns};
      if (!has_comma) break;
    }
  } else if (layout == Layout::Rows) {
    if (const Int rows = read_rows([this] { return *at_ == ']'; }); rows > 0 && accept(']'))
      return std::vector{rows, columns};
  } else if (const Int length = read_plain_row(closing, read_elements)) {
    return std::vector{length};
  }
  at_ = start;
  return std::nullopt;
}

std::optional<Numbers> Lexer::read_numbers(Layout layout) {
  const char* start = at_;
  std::vector<Int> integers;
  std::vector<double> floats;
  bool has_reserved = false;
  auto lengths = read_plain_array(layout, [&](Int /*before*/) -> Int {
    if (floats.empty()) {
      if (integers.size() >= long_list && !std::exchange(has_reserved, true))
        reserve_for_rest(integers, start, at_, end_);
      if (const Int count = is_digit(*at_) ? read_integer_run(integers) : 0) return count;
    }
    return read_plain_number(integers, floats) ? 1 : 0;
  });
  if (!lengths) return std::nullopt;
  Numbers numbers{std::move(*lengths)};
  if (floats.empty()) {
    numbers.values = std::make_shared<const std::vector<Int>>(std::move(integers));
  } else {
    numbers.values = std::make_shared<const std::vector<double>>(std::move(floats));
  }
  return numbers;
}

bool Lexer::add_distinct(std::string_view text, Exprs& distinct) {
  const bool is_negated = text[0] == '-';
  at_ = text.data() + (is_negated ? 1 : 0);
  const Token word = next();
  const Span span = span_from(text.data());
  if (at_ != text.data() + text.size()) return false;
  if (word.kind == TokenKind::Integer) {
    distinct.push_back({span, Literal{integer_value(word, is_negated)}});
  } else if (word.kind == TokenKind::Name) {
    distinct.push_back({span, Identifier{word.text}});
  } else if (word.is("_")) {
    distinct.push_back({span, Anonymous{}});
  } else if (word.is("infinity")) {
    distinct.push_back({span, Literal{infinity}});
  } else if (word.is("true") || word.is("false")) {
    distinct.push_back({span, Literal{word.is("true")}});
  } else {
    return false;
  }
  return true;
}

std::optional<Words> Lexer::read_words(Layout layout) {
  constexpr std::size_t fewest_elements = 256;
  constexpr std::size_t fewest_uses_of_a_word = 2;
  const char* start = at_;
  // Nearly every list ends too soon, and is told at a glance.
  if (std::string_view(at_, end_).substr(0, 2 * fewest_elements - 1).find(']') !=
      std::string_view::npos) {
    return std::nullopt;
  }
  Words words;
  WordPlaces places;
  const auto take = [&](std::string_view word) {
    const std::uint32_t place = places.place_of(word);
    words.picks.push_back(place);
    return place < words.distinct.size() || add_distinct(word, words.distinct);
  };
  auto lengths = read_plain_array(layout, [&](Int /*before*/) {
    Int count = 0;
    for (const char* at = at_; at != nullptr && starts_word(at) && count < longest_run;
         at = after_plain_comma(at), ++count) {
      const char* const first = at++;
      while (is_word_character(*at)) ++at;
      if (!take({first, at})) return Int{0};
      at_ = at;
    }
    return count;
  });
  if (lengths && words.picks.size() >=
                     std::max(fewest_elements, fewest_uses_of_a_word * words.distinct.size())) {
    words.lengths = std::move(*lengths);
    return words;
  }
  at_ = start;
  return std::nullopt;
}

std::optional<Constants> Lexer::read_constants(Layout layout) {
  constexpr std::size_t fewest_elements = 16;
  const std::string_view glance = std::string_view(at_, end_).substr(0, 2 * fewest_elements - 1);
  if (glance.find(']') < glance.find('[')) return std::nullopt;
  Lexer ahead = *this;
  ColumnReader reader(ahead);
  KeyReader keys(ahead, reader, layout);
  Column column;
  if (!keys.read_header()) return std::nullopt;
  auto lengths = ahead.read_plain_array(layout, [&](Int before) {
    return Int{keys.read_key_before(before) && reader.read_element(column)};
  });
  if (!lengths || column.size < fewest_elements || !keys.fit(*lengths)) return std::nullopt;
  // A field may fail to be coerced, and in layers that error points at its tuple.
  if (layout == Layout::Layers && column.kind == Column::Kind::Tuple) return std::nullopt;
  Constants constants{std::move(*lengths), std::make_shared<const Column>(std::move(column)),
                      reader.take_names(), keys.take()};
  const Column& elements = *constants.elements;
  if (elements.kind == Column::Kind::Name && elements.absences.empty() && constants.keys.empty())
    return std::nullopt;
  at_ = ahead.at_;
  return constants;
}

}  // namespace nanozinc::engine::syntax
