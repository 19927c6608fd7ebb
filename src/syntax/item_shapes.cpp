#include "syntax/item_shapes.hpp"

#include <utility>

namespace nanozinc::engine::syntax {
namespace {

/// A model that was written by hand has fewer, and pays nothing.
constexpr std::size_t items_passed_over = 64;
constexpr std::size_t uses_worth_a_pattern = 4;
constexpr std::size_t most_operands = 48;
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

// Any other name is that of a function, an annotation, an array, a field or an argument, and
// messages may give it.
bool stands_alone(const Token& before, const Token& name, const Token& after) {
  const bool is_quoted = name.text.size() != name.span.end - name.span.begin;
  return name.kind == TokenKind::Name && !is_quoted && !before.is("::") && !after.is("(") &&
         !after.is("[") && !after.is(":") && !after.is("⁻¹");
}

}  // namespace

std::shared_ptr<const Repetitions::Shape> ItemShapes::read(Lexer& lexer) {
  if (++items_ <= items_passed_over || !read_tokens(lexer)) return nullptr;
  Tally& tally = tallies_[text_];
  if (++tally.count == uses_worth_a_pattern)
    tally.shape = std::make_shared<const Repetitions::Shape>(Repetitions::Shape{operands_.size()});
  return tally.shape;
}

bool ItemShapes::read_tokens(Lexer& lexer) {
  text_.clear();
  operands_.clear();
  bool has_parentheses = false;
  bool has_product_or_loop = false;
  Token before;
  Token token = lexer.next_or_fault();
  for (span_ = token.span; !token.is(";");) {
    span_.end = token.span.end;
    if (text_.size() > longest_shape || operands_.size() > most_operands) return false;
    if (token.kind != TokenKind::Integer && rules_out_a_pattern(token)) return false;
    const Token after = lexer.next_or_fault();
    text_.push_back(static_cast<char>(token.kind));
    if (token.kind == TokenKind::Integer) {
      if (token.text.size() > most_digits || (token.text.size() > 1 && token.text[0] == '0'))
        return false;
      operands_.push_back({token.span.begin, token.span.end, integer_value(token, false)});
    } else if (token.kind == TokenKind::Symbol) {
      // This ends the generators of a call.
      if (token.is(")") && after.is("(")) return false;
      has_parentheses = has_parentheses || token.is("(");
      has_product_or_loop = has_product_or_loop || token.is("*") || token.is("in");
      text_.push_back(static_cast<char>(token.symbol.number()));
    } else if (stands_alone(before, token, after)) {
      operands_.push_back({token.span.begin, token.span.end});
      text_.push_back('\n');
    } else {
      text_.append(token.text).push_back('\n');
    }
    before = std::exchange(token, after);
  }
  // The sign of a factor decides how a condition in parentheses is reified.
  return operands_.size() <= most_operands && (!has_parentheses || !has_product_or_loop);
}

std::string_view ItemShapes::parameter_name(std::size_t position) {
  static const std::string quotes(most_operands, '\'');
  return std::string_view(quotes).substr(0, position + 1);
}

}  // namespace nanozinc::engine::syntax
