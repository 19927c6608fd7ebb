#include "syntax/item_shapes.hpp"

#include <algorithm>

namespace nanozinc::engine::syntax {
namespace {

/// A model that was written by hand has fewer, and pays nothing.
constexpr std::size_t items_passed_over = 64;
constexpr std::size_t uses_worth_a_pattern = 4;
/// Without credit. It is a prime, so that few periods of a file hide a shape.
constexpr std::size_t items_to_a_sample = 13;
constexpr std::size_t most_operands = 48;
constexpr std::size_t longest_shape = 640;

// In `x.1` and `C^-1(x)` the digits are syntax. What is declared inside an item, a loop's variable
// too, shows in messages, and `assume` names its arguments by their text.
bool rules_out_a_pattern(const Token& token, Lexer& rest) {
  if (token.kind == TokenKind::Name) return token.text == "assume";
  if (token.kind != TokenKind::Symbol) return token.kind != TokenKind::Float;
  // `)(` ends the generators of a call.
  if (token.is(")")) return rest.peek() == '(';
  return token.is(".") || token.is("^") || token.is("|") || token.is("let");
}

// Any other name is that of a function, an array, a field or an argument, and messages may give it.
bool stands_alone(const Token& name, Lexer& rest) {
  const char after = rest.peek();
  return !name.is_quoted() && after != '(' && after != '[' && after != ':' && after != "⁻¹"[0];
}

// Only an explanation reads an item's name, and that has its items parsed in full.
std::uint32_t after_name(const Lexer& lexer) {
  Lexer ahead = lexer;
  if (!ahead.accept(':', ':')) return lexer.position();
  const Token name = ahead.next_or_fault();
  const bool is_plain = name.kind == TokenKind::String && name.text.find('\\') == name.text.npos;
  return is_plain ? ahead.position() : lexer.position();
}

}  // namespace

std::shared_ptr<const Repetitions::Shape> ItemShapes::read(Lexer& lexer) {
  if (++items_ <= items_passed_over) return nullptr;
  const std::uint32_t begin = after_name(lexer);
  if (ItemSpellings::Match known = spellings_.match(begin, operands_); known.shape) {
    span_ = known.condition;
    lexer.skip_to(known.text.end);
    note_hit();
    return std::move(known.shape);
  }
  if (credit_ > 0) --credit_;
  if (credit_ == 0 && items_ % items_to_a_sample != 0) return nullptr;
  Lexer ahead = lexer;
  ahead.move_to(begin);
  if (!read_tokens(ahead)) return nullptr;
  Tally& tally = tallies_[text_];
  if (++tally.count == uses_worth_a_pattern)
    tally.shape = std::make_shared<const Repetitions::Shape>(Repetitions::Shape{operands_.size()});
  if (tally.shape == nullptr) return nullptr;
  spellings_.learn({tally.shape, {span_.file, begin, ahead.position()}, span_}, operands_);
  lexer = std::move(ahead);
  note_hit();
  return tally.shape;
}

void ItemShapes::note_hit() { credit_ = std::min(credit_ + credit_for_a_hit, most_credit); }

bool ItemShapes::read_tokens(Lexer& lexer) {
  text_.clear();
  operands_.clear();
  bool has_parentheses = false;
  bool has_product_or_loop = false;
  bool is_annotation = false;
  for (Token token = lexer.next_or_fault(); !token.is(";"); token = lexer.next_or_fault()) {
    if (text_.size() > longest_shape || operands_.size() > most_operands) return false;
    span_ = {token.span.file, text_.empty() ? token.span.begin : span_.begin, token.span.end};
    text_.push_back(static_cast<char>(token.kind));
    if (token.kind == TokenKind::Integer) {
      if (token.text.size() > most_operand_digits ||
          (token.text.size() > 1 && token.text[0] == '0'))
        return false;
      operands_.push_back({token.span.begin, token.span.end, integer_value(token, false)});
    } else if (rules_out_a_pattern(token, lexer)) {
      return false;
    } else if (token.kind == TokenKind::Symbol) {
      has_parentheses = has_parentheses || token.is("(");
      has_product_or_loop = has_product_or_loop || token.is("*") || token.is("in");
      text_.push_back(static_cast<char>(token.symbol.number()));
    } else if (token.kind == TokenKind::Name && !is_annotation && stands_alone(token, lexer)) {
      operands_.push_back({token.span.begin, token.span.end});
      text_.push_back('\n');
    } else {
      text_.append(token.text).push_back('\n');
    }
    is_annotation = token.is("::");
  }
  // The sign of a factor decides how a condition in parentheses is reified.
  return operands_.size() <= most_operands && (!has_parentheses || !has_product_or_loop);
}

std::string_view ItemShapes::parameter_name(std::size_t position) {
  static const std::string quotes(most_operands, '\'');
  return std::string_view(quotes).substr(0, position + 1);
}

}  // namespace nanozinc::engine::syntax
