#include <fmt/core.h>

#include <utility>

#include "syntax/parser.hpp"

namespace nanozinc::engine::syntax {
namespace {

// Sets the length that all rows share, or holds this row to it.
void share_length(Int& shared, std::size_t length, Span span) {
  if (shared >= 0 && shared != static_cast<Int>(length)) {
    report_syntax_error(span, fmt::format("this part of the array has length {}, but those before "
                                          "it have length {}",
                                          length, shared));
  }
  shared = static_cast<Int>(length);
}

}  // namespace

Expr Parser::atom() {
  const Span start = token_.span;
  switch (token_.kind) {
    case TokenKind::Name: return named();
    case TokenKind::Integer:
    case TokenKind::Float: return number(start, false);
    case TokenKind::String: return {start, Literal{string_value(advance())}};
    case TokenKind::StringOpening: return interpolation();
    default: break;
  }
  if (token_.is("(")) return parenthesised_atom();
  if (token_.is("[")) return collection("]");
  if (token_.is("[|")) return matrix();
  if (token_.is("{")) {
    ExprPtr elements = boxed(collection("}"));
    return {since(start), SetOf{std::move(elements)}};
  }
  if (token_.is("true") || token_.is("false")) return {start, Literal{advance().is("true")}};
  if (token_.is("if")) return conditional();
  if (token_.is("let")) return let();
  if (token_.is("_") && peek().is("(")) return named();
  if (accept("_")) return {start, Anonymous{}};
  if (accept("<>")) return {start, Literal{}};
  if (accept("infinity")) return {start, Literal{infinity}};
  report_expected("an expression");
}

Expr Parser::number(Span start, bool is_negated) {
  const Token token = advance();
  if (std::optional<Expr> name = as_parameter(token)) {
    if (!is_negated) return std::move(*name);
    Call negation{"-"};
    negation.arguments.push_back(std::move(*name));
    return {since(start), std::move(negation)};
  }
  if (token.kind == TokenKind::Integer)
    return {since(start), Literal{integer_value(token, is_negated)}};
  return {since(start), Literal{is_negated ? -float_value(token) : float_value(token)}};
}

Expr Parser::named() {
  const Token name = advance();
  if (std::optional<Expr> parameter = as_parameter(name)) return std::move(*parameter);
  const bool is_inverse = accept_inverse_mark();
  if (!accept("(")) return {name.span, Identifier{name.text}};
  Call call{.name = name.text, .is_inverse = is_inverse};
  if (at_generators()) {
    Comprehension comprehension{generators()};
    expect(")");
    if (!token_.is("(")) report_expected("`(`");
    comprehension.body = boxed(parenthesised());
    grow();
    call.arguments.push_back({since(name.span), std::move(comprehension)});
  } else if (!accept(")")) {
    call_arguments(call);
  }
  return {since(name.span), std::move(call)};
}

// Takes the `^-1` of `C^-1(x)`, and leaves that of a power.
bool Parser::accept_inverse_mark() {
  if (!token_.is("^") && !token_.is("⁻¹")) return false;
  Lexer ahead = lexer_;
  if (token_.is("^") && !(ahead.next().is("-") && ahead.next().text == "1")) return false;
  if (!ahead.next().is("(")) return false;
  while (!token_.is("(")) advance();
  return true;
}

// `f(i in s)` is a plain call unless a second parenthesis follows.
bool Parser::at_generators() const {
  Lexer ahead = lexer_;
  Token token = token_;
  for (;; token = ahead.next()) {
    if (token.kind != TokenKind::Name && !token.is("_")) return false;
    token = ahead.next();
    if (!token.is(",")) break;
  }
  if (!token.is("in") && !token.is("=")) return false;
  for (int open = 1; open > 0;) {
    token = ahead.next();
    if (token.kind == TokenKind::End) return false;
    if (token.is("where") && open == 1) return true;
    open += token.is("(") || token.is("[") || token.is("{") ? 1 : 0;
    open -= token.is(")") || token.is("]") || token.is("}") ? 1 : 0;
    if (open > nesting_limit_) return false;
  }
  return ahead.next().is("(");
}

std::vector<Generator> Parser::generators() {
  std::vector<Generator> generators;
  do {
    Generator& generator = generators.emplace_back();
    do {
      generator.names.push_back(accept("_") ? std::string_view() : expect_name().text);
      grow();
    } while (accept(","));
    generator.is_assignment = generator.names.size() == 1 && accept("=");
    if (!generator.is_assignment) expect("in");
    generator.source = boxed(expression());
    if (accept("where")) generator.condition = boxed(expression());
  } while (accept(",") && (token_.kind == TokenKind::Name || token_.is("_")));
  return generators;
}

void Parser::call_arguments(Call& call) {
  do {
    if (token_.kind == TokenKind::Name && peek().is(":")) {
      call.argument_names.push_back(advance().text);
      advance();
    } else if (!call.argument_names.empty()) {
      report_syntax_error(token_.span, "an argument without a name cannot follow a named one");
    }
    call.arguments.push_back(expression());
  } while (list_goes_on(")"));
}

Expr Parser::parenthesised() {
  const Span start = advance().span;
  const bool is_record = token_.kind == TokenKind::Name && peek().is(":");
  Structure structure;
  do {
    if (is_record) {
      structure.names.push_back(expect_name().text);
      expect(":");
    }
    Expr field = expression();
    if (!is_record && structure.fields.empty() && accept(")")) {
      field.span = since(start);
      return field;
    }
    structure.fields.push_back(std::move(field));
  } while (list_goes_on(")"));
  return {since(start), std::move(structure)};
}

// Only text that has been parsed to its very end is skipped, so a miscounted one does no harm.
Expr Parser::parenthesised_atom() {
  const Span start = token_.span;
  RepeatedConditions::Entry* const entry = repeated_.find(start);
  if (entry == nullptr) return parenthesised();
  const auto end = static_cast<std::uint32_t>(start.begin + entry->text.size());
  if (entry->tree != nullptr && depth_ + entry->height <= nesting_limit_) {
    height_ = std::max(height_, depth_ + entry->height);
    lexer_.skip_to(end);
    resume();
    return {since(start), Repeat{entry->tree}};
  }
  Expr tree = parenthesised();
  if (previous_end_ != end || !RepeatedConditions::is_condition(tree) ||
      !std::exchange(entry->is_known, true)) {
    return tree;
  }
  entry->height = height_ - depth_;
  entry->tree = std::make_shared<const Expr>(std::move(tree));
  return {since(start), Repeat{entry->tree}};
}

Expr Parser::interpolation() {
  const Span start = token_.span;
  Interpolation text;
  while (true) {
    const Token piece = advance();
    if (!piece.text.empty()) text.parts.push_back({piece.span, Literal{string_value(piece)}});
    if (piece.kind == TokenKind::StringClosing) return {since(start), std::move(text)};
    text.parts.push_back(nested([this] { return interpolated(); }));
  }
}

// What stands in `\(...)` are the arguments of `format`.
Expr Parser::interpolated() {
  const Span start = token_.span;
  Call call{"format"};
  do {
    call.arguments.push_back(expression());
  } while (accept(","));
  if (token_.kind != TokenKind::StringMiddle && token_.kind != TokenKind::StringClosing) {
    report_expected("`,` or the `)` that closes `\\(`");
  }
  return {since(start), std::move(call)};
}

Expr Parser::conditional() {
  const Span start = advance().span;
  Conditional conditional{boxed(expression())};
  expect("then");
  conditional.then_branch = boxed(expression());
  if (token_.is("elseif")) {
    conditional.else_branch = boxed(nested([this] { return this->conditional(); }));
  } else {
    if (accept("else")) conditional.else_branch = boxed(expression());
    expect("endif");
  }
  return {since(start), std::move(conditional)};
}

Expr Parser::let() {
  const Span start = advance().span;
  Let let;
  expect("{");
  while (!accept("}")) {
    if (token_.is("constraint")) {
      let.items.emplace_back(boxed(constraint_item().condition));
    } else {
      TypeInst type = type_inst();
      expect(":");
      let.items.emplace_back(declaration(std::move(type), expect_name()));
    }
    if (!accept(";") && !accept(",") && !token_.is("}")) report_expected("`;` or `}`");
  }
  expect("in");
  let.body = boxed(expression());
  return {since(start), std::move(let)};
}

std::optional<Expr> Parser::plain_array(Layout layout) {
  const Span start = token_.span;
  const auto passed = [&](auto node) {
    resume();
    return Expr{since(start), std::move(node)};
  };
  if (operands_.empty()) {
    if (auto numbers = lexer_.read_numbers(layout)) return passed(std::move(*numbers));
  }
  if (layout != Layout::Set) {
    if (auto words = lexer_.read_words(layout)) return passed(std::move(*words));
    if (packs_constants_) {
      if (auto constants = lexer_.read_constants(layout)) return passed(std::move(*constants));
    }
  }
  advance();
  return std::nullopt;
}

Expr Parser::collection(Symbol closing) {
  const Span start = token_.span;
  if (auto plain = plain_array(closing == "}" ? Layout::Set : Layout::List))
    return std::move(*plain);
  ArrayLiteral literal;
  Exprs keys;
  for (bool more = !accept(closing); more; more = list_goes_on(closing)) {
    Expr element = expression();
    const bool has_key = closing == "]" && accept(":");
    if (has_key) keys.push_back(std::exchange(element, expression()));
    if (literal.elements.empty() && accept("|")) {
      Comprehension comprehension{generators(), has_key ? boxed(std::move(keys[0])) : nullptr,
                                  boxed(std::move(element))};
      expect(closing);
      return {since(start), std::move(comprehension)};
    }
    literal.elements.push_back(std::move(element));
    if ((has_key || keys.size() > 1) && keys.size() != literal.elements.size()) {
      report_syntax_error(literal.elements.back().span,
                          "give an index to every element of the array, or to the first alone");
    }
  }
  literal.lengths = {static_cast<Int>(literal.elements.size())};
  if (!keys.empty()) literal.keys.push_back(std::move(keys));
  return {since(start), std::move(literal)};
}

Expr Parser::matrix() {
  const Span start = token_.span;
  const bool has_layers = packs_constants_ && lexer_.peek() == '|';
  if (auto plain = plain_array(has_layers ? Layout::Layers : Layout::Rows))
    return std::move(*plain);
  ArrayLiteral literal;
  if (token_.is("|")) {
    matrix_layers(literal);
  } else {
    matrix_rows(literal);
  }
  for (Int& length : literal.lengths) length = std::max<Int>(length, 0);
  return {since(start), std::move(literal)};
}

// A first row of nothing but `key:` heads the columns.
void Parser::matrix_rows(ArrayLiteral& literal) {
  literal.lengths = {0, -1};
  std::vector<Exprs> keys(2);
  while (!accept("|]")) {
    const Span start = token_.span;
    const std::size_t before = literal.elements.size();
    Exprs row_keys;
    while (!token_.is("|") && !token_.is("|]")) {
      Expr element = expression();
      if (literal.elements.size() == before && accept(":")) {
        row_keys.push_back(std::move(element));
        continue;
      }
      literal.elements.push_back(std::move(element));
      if (!accept(",")) break;
    }
    const std::size_t length = literal.elements.size() - before;
    if (length == 0 && literal.lengths[1] < 0) {
      keys[1] = std::move(row_keys);
      share_length(literal.lengths[1], keys[1].size(), start);
    } else {
      share_length(literal.lengths[1], length, since(start));
      for (Expr& key : row_keys) keys[0].push_back(std::move(key));
      ++literal.lengths[0];
      if (!keys[0].empty() && static_cast<Int>(keys[0].size()) != literal.lengths[0]) {
        report_syntax_error(since(start), "give one index to every row of the array, or to none");
      }
    }
    if (!accept("|") && !token_.is("|]")) report_expected("`,`, `|` or `|]`");
  }
  if (!keys[0].empty() || !keys[1].empty()) literal.keys = std::move(keys);
}

void Parser::matrix_layers(ArrayLiteral& literal) {
  literal.lengths = {0, -1, -1};
  do {
    const Span start = token_.span;
    expect("|");
    std::size_t rows = 0;
    for (; at_expression(); ++rows) {
      const Span row = token_.span;
      const std::size_t before = literal.elements.size();
      do {
        literal.elements.push_back(expression());
      } while (list_goes_on("|"));
      share_length(literal.lengths[2], literal.elements.size() - before, since(row));
    }
    if (rows == 0) expect("|");
    share_length(literal.lengths[1], rows, since(start));
    literal.lengths[0] += rows > 0 ? 1 : 0;
  } while (list_goes_on("|]"));
}

}  // namespace nanozinc::engine::syntax
