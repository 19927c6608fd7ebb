#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/stop_poll.hpp"
#include "syntax/byte_kinds.hpp"
#include "syntax/symbols.hpp"
#include "syntax/tree.hpp"

namespace nanozinc::engine::syntax {

enum class TokenKind : std::uint8_t {
  End,
  Name,
  /// A keyword, an operator or punctuation.
  Symbol,
  TypeVariable,
  Integer,
  Float,
  String,
  /// A piece of a string that ends in `\(`.
  StringOpening,
  /// The piece after an interpolation, if another follows.
  StringMiddle,
  StringClosing,
  /// A name between backquotes.
  InfixName,
  /// An unclosed string or comment, or a stray character.
  Fault,
};

/// Up to here a literal fits whatever its sign.
inline constexpr std::size_t most_operand_digits = 15;

struct Token {
  TokenKind kind = TokenKind::End;
  Precedence precedence = Precedence::None;
  Symbol symbol;
  /// Without quotes. A symbol is in its usual ASCII spelling; a string's escapes are still there.
  std::string_view text;
  Span span;

  bool is(Symbol wanted) const { return symbol == wanted; }
  /// Of a name.
  bool is_quoted() const { return text.size() != span.end - span.begin; }
};

/// How a literal sets out its elements.
enum class Layout : std::uint8_t {
  Set,     ///< `{1, 2}`
  List,    ///< `[1, 2]`
  Rows,    ///< `[| 1, 2 | 3, 4 |]`
  Layers,  ///< `[| | 1, 2 | 3, 4 |, | 5, 6 | 7, 8 | |]`
};

[[noreturn]] void report_syntax_error(Span span, std::string message);

/// A copy looks ahead without moving the original.
class Lexer {
 public:
  Lexer(Span text, StopPoll& stop_poll);

  Token next();
  /// As `next`, but gives what is no token as a Fault, and goes on after it.
  Token next_or_fault();
  /// After an opening bracket, reads up to and with the closing one if only plain numbers lie
  /// between.
  std::optional<Numbers> read_numbers(Layout layout);
  /// The same for a long array of a few names and integers.
  std::optional<Words> read_words(Layout layout);
  /// The same for a long array of other constants, which may have keys. One of nothing but names
  /// is left alone.
  std::optional<Constants> read_constants(Layout layout);
  /// The first character of the next token.
  [[gnu::always_inline]] char peek() {
    skip_space();
    return *at_;
  }
  /// Takes these very characters if they come next, even from the start of a longer symbol.
  [[gnu::always_inline]] bool accept(char first, char second = 0) {
    if (peek() != first || (second != 0 && at_[1] != second)) return false;
    at_ += second != 0 ? 2 : 1;
    return true;
  }
  /// Takes the next token if it is a few decimal digits.
  [[gnu::always_inline]] std::optional<Int> accept_digits() {
    skip_space();
    const char* at = at_;
    std::uint64_t value = 0;
    for (; is_digit(*at); ++at) value = value * 10 + (*at & 0xFU);
    if (at == at_ || at - at_ > max_safe_digits || is_letter(*at) || (*at == '.' && at[1] != '.'))
      return std::nullopt;
    at_ = at;
    return static_cast<Int>(value);
  }
  /// To the start or end of a token, among the same parentheses.
  void move_to(std::uint32_t position) { at_ = file_->text.data() + position; }
  /// Passes over text whose parentheses are balanced, with the opening one already read.
  void skip_to(std::uint32_t position) {
    move_to(position);
    if (!interpolations_.empty()) --interpolations_.back();
  }
  std::uint32_t position() const { return static_cast<std::uint32_t>(at_ - file_->text.data()); }

 private:
  [[gnu::always_inline]] void skip_space() {
    const char* at = at_;
    while (at < end_ && kind_of(*at) == Byte::Space) ++at;
    at_ = at;
    if (kind_of(*at) == Byte::MayStartComment) skip_comments_and_space();
  }
  void skip_comments_and_space();
  void skip_digits();
  Span span_from(const char* start) const;
  Token token_from(const char* start, TokenKind kind, std::size_t opening = 0,
                   std::size_t closing = 0) const;
  /// Gives the lengths, or reads nothing if an element is not one that `read_elements` takes. That
  /// is told how many of its row lie before, reads one or more, and tells how many.
  template <typename ReadElements>
  std::optional<std::vector<Int>> read_plain_array(Layout layout, ReadElements read_elements);
  /// Gives the length of a row, and takes `closing` after it. Zero if it is no plain one.
  template <typename ReadElements>
  Int read_plain_row(char closing, ReadElements& read_elements);
  /// A rare kind of token, the digits after a dot, or a symbol inside an interpolation.
  Token read_other_token();
  Token read_word();
  Token read_number();
  Token read_quoted(TokenKind kind);
  Token read_string(bool is_resumed);
  Token read_symbol();
  /// False unless the word is a name, an integer, a Boolean or `_`.
  bool add_distinct(std::string_view text, Exprs& distinct);
  Int read_integer_run(std::vector<Int>& integers);
  bool read_plain_number(std::vector<Int>& integers, std::vector<double>& floats);
  [[noreturn]] void report_character();
  [[noreturn]] void report_fault(const char* start, std::string message);

  const SourceFile* file_;
  const char* at_;
  const char* end_;
  StopPoll* stop_poll_;
  const char* fault_start_ = nullptr;
  /// In `x.1.2` the digits are no float.
  bool after_dot_ = false;
  /// For each interpolation under way, the parentheses open inside it.
  std::vector<int> interpolations_;
};

/// The word lies in a source text.
bool is_keyword(std::string_view word);

/// The values of literal tokens. They throw if the literal is out of range or has a bad escape.
Int integer_value(const Token& token, bool is_negated);
double float_value(const Token& token);
std::string string_value(const Token& token);

}  // namespace nanozinc::engine::syntax
