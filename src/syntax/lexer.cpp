#include "syntax/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "syntax/utf8.hpp"

namespace nanozinc::engine::syntax {
namespace {

constexpr auto first_symbol_by_byte = [] {
  std::array<std::uint8_t, 256> first{};
  first.fill(std::size(symbols));
  for (std::size_t i = std::size(symbols); i-- > 0;) {
    first[static_cast<unsigned char>(symbols[i].spelling[0])] = static_cast<std::uint8_t>(i);
  }
  return first;
}();

constexpr auto meanings = [] {
  std::array<Symbol, std::size(symbols)> meanings;
  for (std::size_t i = 0; i < meanings.size(); ++i) {
    meanings[i] =
        Symbol::spelt(symbols[i].meaning.empty() ? symbols[i].spelling : symbols[i].meaning);
  }
  return meanings;
}();

// The place of the first symbol that the text starts with and whose length `fits`; else none.
template <typename Fits>
[[gnu::always_inline]] inline std::optional<std::size_t> find_symbol(const char* text, Fits fits) {
  for (std::size_t i = first_symbol_by_byte[static_cast<unsigned char>(*text)];
       i < std::size(symbols) && symbols[i].spelling[0] == *text; ++i) {
    const std::string_view spelling = symbols[i].spelling;
    if (!fits(spelling.size())) continue;
    std::size_t agreed = 1;
    while (agreed < spelling.size() && spelling[agreed] == text[agreed]) ++agreed;
    if (agreed == spelling.size()) return i;
  }
  return std::nullopt;
}

bool is_hex_digit(char c) { return is_digit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f'); }

}  // namespace

void report_syntax_error(Span span, std::string message) {
  throw SyntaxError(std::move(message), locate(span));
}

bool is_keyword(std::string_view word) {
  return find_symbol(word.data(), [word](std::size_t size) { return size == word.size(); })
      .has_value();
}

Lexer::Lexer(Span text, StopPoll& stop_poll)
    : file_(text.file),
      at_(text.file->text.data() + text.begin),
      end_(text.file->text.data() + text.end),
      stop_poll_(&stop_poll) {}

Span Lexer::span_from(const char* start) const {
  return {file_, static_cast<std::uint32_t>(start - file_->text.data()), position()};
}

Token Lexer::token_from(const char* start, TokenKind kind, std::size_t opening,
                        std::size_t closing) const {
  return {.kind = kind, .text = {start + opening, at_ - closing}, .span = span_from(start)};
}

// The text ends in a zero byte, so looking one past a byte that is not zero is safe.
[[gnu::noinline]] void Lexer::skip_comments_and_space() {
  while (at_ < end_) {
    if (kind_of(*at_) == Byte::Space) {
      ++at_;
    } else if (*at_ == '%') {
      const std::string_view rest(at_, end_);
      at_ += std::min(rest.find('\n'), rest.size());
    } else if (*at_ == '/' && at_[1] == '*') {
      const std::size_t length = std::string_view(at_, end_).find("*/", 2);
      if (length == std::string_view::npos) {
        at_ += 2;
        report_fault(at_ - 2, "this comment has no closing `*/`");
      }
      at_ += length + 2;
    } else if (*at_ == '\xC2' && at_[1] == '\xA0') {
      at_ += 2;
    } else {
      return;
    }
  }
}

void Lexer::skip_digits() {
  const char* at = at_;
  while (is_digit(*at)) ++at;
  at_ = at;
}

[[gnu::always_inline]] inline Token Lexer::read_word() {
  const char* const start = at_;
  const char* after = start + 1;
  while (is_word_character(*after)) ++after;
  at_ = after;
  const auto length = static_cast<std::size_t>(after - start);
  const auto keyword = find_symbol(start, [length](std::size_t size) { return size == length; });
  if (!keyword) return token_from(start, TokenKind::Name);
  return {TokenKind::Symbol,
          symbols[*keyword].precedence,
          meanings[*keyword],
          {start, length},
          span_from(start)};
}

[[gnu::always_inline]] inline Token Lexer::read_symbol() {
  const char* const start = at_;
  const auto left = static_cast<std::size_t>(end_ - start);
  const auto found = find_symbol(start, [left](std::size_t size) { return size <= left; });
  if (!found) report_character();
  at_ += symbols[*found].spelling.size();
  const Symbol symbol = meanings[*found];
  after_dot_ = symbol == ".";
  return {TokenKind::Symbol, symbols[*found].precedence, symbol, symbol.text(), span_from(start)};
}

Token Lexer::next() {
  stop_poll_->step();
  skip_space();
  const bool after_dot = std::exchange(after_dot_, false);
  const Byte kind = at_ < end_ ? kind_of(*at_) : Byte::Rare;
  if (kind == Byte::Letter || (kind == Byte::Underscore && is_word_character(at_[1])))
    return read_word();
  if (kind == Byte::Digit && !after_dot) return read_number();
  if (kind == Byte::Digit || kind == Byte::Rare || !interpolations_.empty())
    return read_other_token();
  return read_symbol();
}

[[gnu::noinline]] Token Lexer::read_other_token() {
  const char* start = at_;
  if (at_ >= end_) return token_from(start, TokenKind::End);
  if (is_digit(*at_)) {
    skip_digits();
    return token_from(start, TokenKind::Integer);
  }
  switch (*at_) {
    case '"': return read_string(false);
    case '\'': return read_quoted(TokenKind::Name);
    case '`': return read_quoted(TokenKind::InfixName);
    case '$':
      at_ += at_[1] == '$' ? 2 : 1;
      if (!is_letter(*at_)) report_fault(start, "expected a name after `$`");
      while (is_word_character(*at_)) ++at_;
      return token_from(start, TokenKind::TypeVariable);
    case '(':
      if (!interpolations_.empty()) ++interpolations_.back();
      break;
    case ')':
      if (!interpolations_.empty() && interpolations_.back()-- == 0) {
        interpolations_.pop_back();
        return read_string(true);
      }
      break;
    default: break;
  }
  return read_symbol();
}

Token Lexer::read_number() {
  const char* start = at_;
  skip_digits();
  if (*at_ != '.' && !is_letter(*at_)) return token_from(start, TokenKind::Integer);
  at_ = start;
  const bool is_hex = *at_ == '0' && (at_[1] | 0x20) == 'x' && is_hex_digit(at_[2]);
  const bool has_base =
      is_hex || (*at_ == '0' && (at_[1] == 'o' || at_[1] == 'b') && is_digit(at_[2]));
  if (has_base) at_ += 2;
  const auto is_wanted = is_hex ? is_hex_digit : is_digit;
  TokenKind kind = TokenKind::Integer;
  while (is_wanted(*at_)) ++at_;
  if (*at_ == '.' && (is_wanted(at_[1]) || (is_hex && (at_[1] | 0x20) == 'p'))) {
    kind = TokenKind::Float;
    for (++at_; is_wanted(*at_);) ++at_;
  }
  if ((*at_ | 0x20) == (is_hex ? 'p' : 'e')) {
    const char* digits = at_ + (at_[1] == '+' || at_[1] == '-' ? 2 : 1);
    if (is_digit(*digits)) {
      kind = TokenKind::Float;
      at_ = digits;
      skip_digits();
    }
  }
  return token_from(start, kind);
}

Token Lexer::read_quoted(TokenKind kind) {
  const char* start = at_++;
  while (at_ < end_ && *at_ != *start && *at_ != '\n') ++at_;
  if (at_ >= end_ || *at_ != *start || at_ == start + 1) {
    report_fault(start, fmt::format("expected a name and then a closing {}", *start));
  }
  ++at_;
  Token token = token_from(start, kind, 1, 1);
  if (token.text == "==") token.text = "=";
  if (kind == TokenKind::InfixName) token.precedence = P::Infix;
  return token;
}

Token Lexer::read_string(bool is_resumed) {
  const char* start = at_++;
  for (; at_ < end_ && *at_ != '\n'; ++at_) {
    if (*at_ == '"') {
      ++at_;
      return token_from(start, is_resumed ? TokenKind::StringClosing : TokenKind::String, 1, 1);
    }
    if (*at_ != '\\' || at_ + 1 == end_) continue;
    if (*++at_ == '(') {
      ++at_;
      interpolations_.push_back(0);
      return token_from(start, is_resumed ? TokenKind::StringMiddle : TokenKind::StringOpening, 1,
                        2);
    }
  }
  report_fault(start, "this string has no closing quote on its line");
}

void Lexer::report_character() {
  const char* start = at_;
  at_ = std::min(end_, at_ + std::max<std::size_t>(character_length(*at_), 1));
  const std::string_view character(start, at_);
  const auto is_among = [&](std::string_view list) {
    return list.find(character) != std::string_view::npos;
  };
  std::string message = fmt::format("unexpected character `{}`", character);
  if (static_cast<unsigned char>(*start) < ' ') {
    message = fmt::format("unexpected control character {}; is this a text file?", int{*start});
  } else if (is_among("“”„‘’")) {
    message = fmt::format("{} is a curly quote; write a straight one, \" or '", character);
  } else if (is_among("–—−")) {
    message = fmt::format("{} is a typographic dash; write a plain -", character);
  } else if (is_among("&")) {
    message += "; conjunction is written /\\";
  } else if (is_among("!")) {
    message += "; negation is written `not`";
  } else if (is_among("#")) {
    message += "; a comment starts with %";
  } else if (character.size() > 1) {
    message += "; a name that holds it goes in single quotes";
  }
  report_fault(start, std::move(message));
}

void Lexer::report_fault(const char* start, std::string message) {
  fault_start_ = start;
  report_syntax_error(span_from(start), std::move(message));
}

Token Lexer::next_or_fault() {
  try {
    return next();
  } catch (const SyntaxError&) {
    if (*fault_start_ == '/') {
      at_ = end_;
    } else if (*fault_start_ != '"' && *fault_start_ != ')') {
      // All but a string go wrong at one character, and what follows may be sound.
      for (at_ = fault_start_ + 1; at_ < end_ && character_length(*at_) == 0;) ++at_;
    }
    return token_from(fault_start_, TokenKind::Fault);
  }
}

}  // namespace nanozinc::engine::syntax
