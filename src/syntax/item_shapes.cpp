#include "syntax/item_shapes.hpp"

namespace nanozinc::engine::syntax {
namespace {

/// A model that was written by hand has fewer, and pays nothing.
constexpr std::size_t items_passed_over = 64;
constexpr std::size_t uses_worth_a_pattern = 4;
constexpr std::size_t longest_shape = 640;
/// Up to here a literal fits whatever its sign.
constexpr std::size_t most_digits = 15;

// In `x.1` and `C^-1(x)` the digits are syntax. What is declared inside an item, a loop's variable
// too, shows in messages, and `assume` names its arguments by their text.
bool rules_out_a_pattern(const Token& token) {
  if (token.kind == TokenKind::Name) return token.text == "assume";
  if (token.kind != TokenKind::Symbol) return token.kind != TokenKind::Float;
  return token.is(".") || token.is("^") || token.is("|") || token.is("let");
}

}  // namespace

ItemShapes::Shape* ItemShapes::read(Lexer& lexer) {
  if (++items_ <= items_passed_over || !read_tokens(lexer)) return nullptr;
  Shape& shape = shapes_[text_];
  return ++shape.count >= uses_worth_a_pattern ? &shape : nullptr;
}

bool ItemShapes::read_tokens(Lexer& lexer) {
  text_.clear();
  integers_.clear();
  bool has_parentheses = false;
  bool has_product_or_loop = false;
  Token token = lexer.next_or_fault();
  for (span_ = token.span; !token.is(";"); token = lexer.next_or_fault()) {
    span_.end = token.span.end;
    if (token.kind == TokenKind::Integer) {
      if (token.text.size() > most_digits || integers_.size() == most_integers ||
          (token.text.size() > 1 && token.text[0] == '0')) {
        return false;
      }
      integers_.push_back(integer_value(token, false));
    } else {
      if (rules_out_a_pattern(token) || text_.size() > longest_shape) return false;
      has_parentheses = has_parentheses || token.is("(");
      has_product_or_loop = has_product_or_loop || token.is("*") || token.is("in");
    }
    text_.push_back(static_cast<char>(token.kind));
    if (token.kind == TokenKind::Symbol) {
      text_.push_back(static_cast<char>(token.symbol.number()));
    } else if (token.kind != TokenKind::Integer) {
      text_.append(token.text).push_back('\n');
    }
  }
  // The sign of a factor decides how a condition in parentheses is reified.
  return !has_parentheses || !has_product_or_loop;
}

std::string_view ItemShapes::parameter_name(std::size_t position) {
  static const std::string quotes(most_integers, '\'');
  return std::string_view(quotes).substr(0, position + 1);
}

}  // namespace nanozinc::engine::syntax
