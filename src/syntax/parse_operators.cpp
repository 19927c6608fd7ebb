#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <span>

#include "syntax/parser.hpp"
#include "syntax/sum_reader.hpp"

namespace nanozinc::engine::syntax {
namespace {

// Up to this length a chain leans to the left, as it is written.
constexpr std::size_t max_leaning_chain = 32;

Precedence tighter(Precedence precedence) {
  return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

Expr binary(std::string_view name, Expr&& left, Expr&& right) {
  const Span span{left.span.file, left.span.begin, right.span.end};
  Call call{name};
  call.arguments.reserve(2);
  call.arguments.push_back(std::move(left));
  call.arguments.push_back(std::move(right));
  return {span, std::move(call)};
}

// Operators of one family may be regrouped at will.
Symbol family_of(const Token& token) {
  static constexpr Symbol associative[] = {"+",     "/\\",       "\\/", "++", "*",
                                           "union", "intersect", "xor", "<->"};
  if (token.precedence == Precedence::None) return {};
  if (token.is("-")) return "+";
  return std::ranges::count(associative, token.symbol) > 0 ? token.symbol : Symbol();
}

struct Link {
  /// The operator before the operand.
  std::string_view name;
  Expr operand;
};

// The result stands under the first link's operator, so `- b + c` becomes `- (b - c)`.
Expr grouped(std::span<Link> links) {
  if (links.size() == 1) return std::move(links[0].operand);
  const std::size_t split = links.size() <= max_leaning_chain ? links.size() - 1 : links.size() / 2;
  std::string_view name = links[split].name;
  if (links[0].name == "-") name = name == "-" ? "+" : "-";
  return binary(name, grouped(links.first(split)), grouped(links.subspan(split)));
}

int height_of_chain(std::size_t links) {
  return static_cast<int>(std::min(links - 1, max_leaning_chain) +
                          std::bit_width(links / max_leaning_chain));
}

}  // namespace

Expr Parser::expression(Precedence loosest) {
  return nested([&] {
    Expr left = prefixed();
    while (token_.precedence >= loosest && at_operator()) {
      left = family_of(token_) == Symbol() ? operation(std::move(left)) : chain(std::move(left));
    }
    return left;
  });
}

// A `++` before a type joins two types.
bool Parser::at_operator() const { return !token_.is("++") || !starts_type(peek()); }

bool Parser::at_expression() const {
  static constexpr Symbol openers[] = {"(", "[",  "[|", "{",   "-",    "+",     "not",
                                       "_", "<>", "if", "let", "true", "false", "infinity"};
  switch (token_.kind) {
    case TokenKind::Symbol:
      return token_.precedence == Precedence::Range ||
             std::find(std::begin(openers), std::end(openers), token_.symbol) != std::end(openers);
    case TokenKind::Name:
    case TokenKind::Integer:
    case TokenKind::Float:
    case TokenKind::String:
    case TokenKind::StringOpening: return true;
    default: return false;
  }
}

Expr Parser::operation(Expr&& left) {
  grow();
  const Token op = advance();
  if (op.precedence == Precedence::Range && !at_expression()) {
    return {since(left.span), OpenRange{op.text, boxed(std::move(left))}};
  }
  Expr result = binary(op.text, std::move(left), expression(tighter(op.precedence)));
  const bool may_repeat = op.precedence != Precedence::Comparison &&
                          op.precedence != Precedence::Membership &&
                          op.precedence != Precedence::Range;
  if (!may_repeat && token_.precedence == op.precedence) {
    report_syntax_error(token_.span,
                        fmt::format("`{}` cannot follow `{}`; add parentheses, or join two "
                                    "conditions with /\\",
                                    token_.text, op.text));
  }
  return result;
}

Expr Parser::chain(Expr&& first) {
  const Symbol family = family_of(token_);
  const Precedence operands = tighter(token_.precedence);
  const std::string_view name = advance().text;
  Expr second = expression(operands);
  if (family_of(token_) != family || !at_operator()) {
    grow();
    return binary(name, std::move(first), std::move(second));
  }
  if (family == "+" && packs_constants_) {
    if (std::optional<Expr> sum = written_sum(first)) return std::move(*sum);
  }
  std::vector<Link> links;
  links.reserve(4);
  links.push_back({family.text(), std::move(first)});
  links.push_back({name, std::move(second)});
  while (family_of(token_) == family && at_operator()) {
    const std::string_view next = advance().text;
    links.push_back({next, expression(operands)});
  }
  grow(height_of_chain(links.size()));
  return grouped(links);
}

std::optional<Expr> Parser::written_sum(const Expr& first) {
  Lexer again = lexer_;
  again.move_to(first.span.begin);
  std::optional<SumText> sum = read_sum(std::move(again));
  // In `a + b ~+ c + d + e`, what is read is only a part of the first operand.
  if (!sum || sum->end <= token_.span.begin) return std::nullopt;
  // The checker may yet need the tree.
  grow(height_of_chain(sum->terms->size()));
  lexer_.move_to(sum->end);
  resume();
  return Expr{since(first.span), WrittenSum{std::move(sum->terms)}};
}

Expr Parser::prefixed() {
  const Span start = token_.span;
  if (token_.precedence == Precedence::Range) {
    OpenRange range{advance().text};
    if (at_expression()) range.high = boxed(expression(tighter(Precedence::Range)));
    return {since(start), std::move(range)};
  }
  if (!token_.is("-") && !token_.is("+") && !token_.is("not")) return postfixed_atom(true);
  const Token op = advance();
  if (op.is("-") && (token_.kind == TokenKind::Integer || token_.kind == TokenKind::Float)) {
    const Token after = peek();
    if (after.precedence < Precedence::Power && !after.is("⁻¹")) {
      return postfixed(number(start, true), true);
    }
  }
  Expr operand = expression(Precedence::Power);
  if (op.is("+")) return operand;
  Call call{op.text};
  call.arguments.push_back(std::move(operand));
  return {since(start), std::move(call)};
}

// Most atoms have no suffix, and are then not moved.
Expr Parser::postfixed_atom(bool takes_annotations) {
  Expr operand = atom();
  if (token_.is("[") || token_.is(".") || token_.is("⁻¹") || token_.is("::"))
    operand = postfixed(std::move(operand), takes_annotations);
  return operand;
}

Expr Parser::postfixed(Expr operand, bool takes_annotations) {
  for (const Span start = operand.span; token_.kind == TokenKind::Symbol; grow()) {
    if (accept("[")) {
      ArrayAccess access{boxed(std::move(operand))};
      do {
        access.indices.push_back(expression());
      } while (list_goes_on("]"));
      operand = {since(start), std::move(access)};
    } else if (accept(".")) {
      const Token field = token_.kind == TokenKind::Integer ? advance() : expect_name();
      operand = {since(start), FieldAccess{boxed(std::move(operand)), field.text}};
    } else if (accept("⁻¹")) {
      operand = binary("^", std::move(operand), {since(start), Literal{Int{-1}}});
    } else if (takes_annotations && token_.is("::")) {
      operand = {start, Annotated{boxed(std::move(operand)), annotations()}};
    } else {
      break;
    }
  }
  return operand;
}

Exprs Parser::annotations() {
  Exprs annotations;
  while (accept("::")) {
    if (token_.is("output")) {
      annotations.push_back({advance().span, Identifier{"output"}});
    } else {
      annotations.push_back(nested([this] { return postfixed_atom(false); }));
    }
  }
  return annotations;
}

}  // namespace nanozinc::engine::syntax
