#include "syntax/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "syntax/parse.hpp"

namespace nanozinc::engine::syntax {
namespace {

using Kind = TypeInst::Kind;

struct BaseType {
  Symbol keyword;
  Kind kind;
};

constexpr BaseType base_types[] = {{"bool", Kind::Bool},
                                   {"int", Kind::Int},
                                   {"float", Kind::Float},
                                   {"string", Kind::String},
                                   {"ann", Kind::Annotation}};

Span whole(const SourceFile& source) {
  return {&source, 0, static_cast<std::uint32_t>(source.text.size())};
}

constexpr std::size_t many_items = 256;

std::size_t semicolons_after(Span place) {
  constexpr std::size_t enough = 100'000;
  const std::string_view text = place.file->text;
  std::size_t count = 0;
  for (std::size_t at = place.begin; count < enough && (at = text.find(';', at)) < text.size();
       ++at)
    ++count;
  return count;
}

// `annotation a; a = e;` is an old way to write `annotation a = e;`.
void define_assigned_annotations(std::vector<Item>& items) {
  std::unordered_map<std::string_view, Function*> atoms;
  for (Item& item : items) {
    auto* function = std::get_if<Function>(&item.node);
    if (function != nullptr && !function->body && function->parameters.empty() &&
        function->result.kind == Kind::Annotation) {
      atoms.emplace(function->name, function);
    }
  }
  if (atoms.empty()) return;
  for (Item& item : items) {
    auto* assignment = std::get_if<Assignment>(&item.node);
    const auto atom = assignment != nullptr ? atoms.find(assignment->name) : atoms.end();
    if (atom == atoms.end() || atom->second->body) continue;
    atom->second->body = boxed(std::move(assignment->value));
    assignment->name = {};
  }
  std::erase_if(items, [](const Item& item) {
    return item.as<Assignment>() && item.as<Assignment>()->name.empty();
  });
}

}  // namespace

Unit parse_items(SourcePtr source, int nesting_limit, StopPoll stop_poll) {
  Parser parser(whole(*source), nesting_limit, stop_poll);
  std::vector<Item> items = parser.items();
  return {.source = std::move(source), .items = std::move(items), .height = parser.height()};
}

Unit parse_compactly(SourcePtr source, int nesting_limit, StopPoll stop_poll) {
  Parser parser(whole(*source), nesting_limit, stop_poll);
  parser.pack_constants();
  ItemShapes shapes;
  std::vector<Item> items = parser.items(&shapes);
  return {.source = std::move(source), .items = std::move(items), .height = parser.height()};
}

Expr parse_in_full(Span text) {
  StopPoll never;
  return Parser(text, usual_nesting_limit, never).whole_expression();
}

Pattern parse_pattern(Span text, std::span<const Repetitions::Operand> operands) {
  StopPoll never;
  return Parser(text, usual_nesting_limit, never).pattern(operands);
}

Item parse_item(Span text) {
  StopPoll never;
  return std::move(Parser(text, usual_nesting_limit, never).items().at(0));
}

Expr parse_body(const Function& function) {
  StopPoll never;
  return Parser(function.definition, usual_nesting_limit, never).definition();
}

Unit parse_expression(SourcePtr source, int nesting_limit) {
  Unit unit{std::move(source)};
  StopPoll never;
  Parser parser(whole(*unit.source), nesting_limit, never);
  unit.items.push_back({whole(*unit.source), Constraint{parser.whole_expression()}});
  unit.height = parser.height();
  return unit;
}

void report_deep_nesting(Span span, int limit) {
  report_syntax_error(
      span, fmt::format("this is nested too deeply: the nesting limit is {} levels", limit));
}

Parser::Parser(Span text, int nesting_limit, StopPoll& stop_poll)
    : lexer_(text, stop_poll), token_(lexer_.next()), nesting_limit_(nesting_limit) {}

Parser::Nesting::Nesting(Parser& parser)
    : parser_(parser), outer_height_(std::exchange(parser.height_, parser.depth_++)) {
  parser.grow();
}

Parser::Nesting::~Nesting() {
  --parser_.depth_;
  parser_.height_ = std::max(parser_.height_, outer_height_);
}

void Parser::grow(int levels) {
  height_ += levels;
  if (height_ > nesting_limit_) report_deep_nesting(token_.span, nesting_limit_);
}

void Parser::read_next_token() {
  previous_end_ = token_.span.end;
  token_ = lexer_.next();
}

void Parser::expect(Symbol symbol) {
  if (!accept(symbol)) report_expected(fmt::format("`{}`", symbol.text()));
}

Token Parser::expect_name() {
  if (token_.kind == TokenKind::Name) return advance();
  if (token_.kind == TokenKind::Symbol && token_.text[0] >= 'a' && token_.text[0] <= 'z') {
    report_syntax_error(token_.span,
                        fmt::format("expected a name, but `{}` is a reserved word", token_.text));
  }
  report_expected("a name");
}

bool Parser::list_goes_on(Symbol closing) {
  if (accept(",")) return !accept(closing);
  if (!accept(closing)) report_expected(fmt::format("`,` or `{}`", closing.text()));
  return false;
}

void Parser::report_expected(std::string_view what) const {
  std::string found = fmt::format("`{}`", token_.text);
  Span span = token_.span;
  if (token_.kind == TokenKind::End) {
    found = "the end of the text";
    span.begin = span.end = previous_end_;
  } else if (token_.kind == TokenKind::String || token_.kind == TokenKind::StringOpening) {
    found = "a string";
  } else if (token_.kind == TokenKind::StringMiddle || token_.kind == TokenKind::StringClosing) {
    found = "`)`";
  }
  report_syntax_error(span, fmt::format("expected {}, but found {}", what, found));
}

std::vector<Item> Parser::items(ItemShapes* shapes) {
  std::vector<Item> items;
  while (token_.kind != TokenKind::End) {
    if (shapes != nullptr && token_.is("constraint")) {
      if (accept_repetition(*shapes, items)) continue;
      repeated_.begin_item(token_.span.begin);
    }
    // Growing step by step would touch twice the memory. Room that stays unused costs nothing.
    if (items.size() == many_items) items.reserve(many_items + 1 + semicolons_after(token_.span));
    items.push_back(item());
    repeated_.end_item();
    if (token_.kind != TokenKind::End) expect(";");
  }
  define_assigned_annotations(items);
  return items;
}

// Earlier items of the same shape were parsed as usual, so this one has no syntax error.
bool Parser::accept_repetition(ItemShapes& shapes, std::vector<Item>& items) {
  std::shared_ptr<const Repetitions::Shape> shape = shapes.read(lexer_);
  if (shape == nullptr) return false;
  // A list that grew without end would touch twice its memory.
  constexpr std::size_t longest_row = 512;
  const auto* row = items.empty() ? nullptr : items.back().as<Repetitions>();
  if (row == nullptr || row->uses.size() == longest_row)
    items.push_back({shapes.span(), Repetitions{}});
  auto& [uses, operands] = std::get<Repetitions>(items.back().node);
  uses.push_back({std::move(shape), shapes.span()});
  operands.insert(operands.end(), shapes.operands().begin(), shapes.operands().end());
  resume();
  return true;
}

Pattern Parser::pattern(std::span<const Repetitions::Operand> operands) {
  operands_ = operands;
  Expr condition = whole_expression();
  return {std::move(condition), std::move(parameters_)};
}

std::optional<Expr> Parser::as_parameter(const Token& token) {
  if (operands_.empty() || operands_.front().begin != token.span.begin) return std::nullopt;
  operands_ = operands_.subspan(1);
  parameters_.push_back(ItemShapes::parameter_name(parameters_.size()));
  return Expr{token.span, Identifier{parameters_.back()}};
}

Expr Parser::whole_expression() {
  Expr result = expression();
  if (token_.kind != TokenKind::End) report_expected("the end of the expression");
  return result;
}

Expr Parser::definition() {
  expect("=");
  return whole_expression();
}

Item Parser::item() {
  Item item{token_.span};
  if (accept("include")) {
    if (token_.kind != TokenKind::String) report_expected("a file name in double quotes");
    item.node = Include{string_value(advance())};
  } else if (token_.is("constraint")) {
    item.node = constraint_item();
  } else if (accept("solve")) {
    item.node = solve_item();
  } else if (accept("output")) {
    item.node = output_item();
  } else if (accept("enum")) {
    item.node = enum_item();
  } else if (accept("type")) {
    item.node = alias_item();
  } else if (token_.is("predicate") || token_.is("test") || token_.is("annotation")) {
    TypeInst result{.kind = token_.is("annotation") ? Kind::Annotation : Kind::Bool,
                    .inst = token_.is("predicate") ? Inst::Var : Inst::Par};
    result.span = advance().span;
    item.node = function_item(std::move(result), expect_name());
  } else if (token_.kind == TokenKind::Name && peek().is("=")) {
    const Token name = advance();
    advance();
    item.node = Assignment{name.text, name.span, expression()};
  } else {
    const bool is_function = accept("function");
    if (!starts_type(token_) && !at_expression()) report_expected("an item");
    TypeInst type = type_inst();
    if (!accept(":")) report_expected("`:` and a name (or `constraint` before this)");
    const Token name = expect_name();
    if (is_function || token_.is("(")) {
      item.node = function_item(std::move(type), name);
    } else {
      item.node = declaration(std::move(type), name);
    }
  }
  item.span = since(item.span);
  return item;
}

Enum Parser::enum_item() {
  const Token name = expect_name();
  Enum item{name.text, name.span, annotations()};
  if (accept("=")) item.definition = boxed(expression());
  return item;
}

Alias Parser::alias_item() {
  const Token name = expect_name();
  annotations();
  expect("=");
  return {name.text, name.span, type_inst()};
}

Constraint Parser::constraint_item() {
  expect("constraint");
  // Only a string can name a constraint, so that a `(` or `[` after it starts the condition.
  ExprPtr name;
  if (accept("::")) {
    if (token_.kind != TokenKind::String && token_.kind != TokenKind::StringOpening) {
      report_expected("a string that names the constraint");
    }
    name = boxed(atom());
  }
  return {expression(), std::move(name)};
}

Solve Parser::solve_item() {
  Solve item{annotations()};
  if (accept("satisfy")) return item;
  item.maximizes = accept("maximize");
  if (!item.maximizes && !accept("minimize"))
    report_expected("`satisfy`, `minimize` or `maximize`");
  item.objective = boxed(expression());
  return item;
}

Output Parser::output_item() {
  ExprPtr section = accept("::") ? boxed(atom()) : nullptr;
  return {std::move(section), expression()};
}

Function Parser::function_item(TypeInst result, const Token& name) {
  Function function{name.text, name.span, std::move(result)};
  if (accept("(") && !accept(")")) {
    do {
      function.parameters.push_back(parameter());
    } while (list_goes_on(")"));
  }
  if (accept("ann")) {
    expect(":");
    function.captured_annotations = expect_name().text;
  }
  function.annotations = annotations();
  if (const Span start = token_.span; accept("=")) {
    function.body = boxed(expression());
    function.definition = since(start);
  }
  return function;
}

Declaration Parser::parameter() {
  TypeInst type = type_inst();
  const Token nameless{.span = type.span};
  if (!accept(":") || accept("_")) return declaration(std::move(type), nameless);
  return declaration(std::move(type), expect_name());
}

Declaration Parser::declaration(TypeInst type, const Token& name) {
  Declaration declaration{name.text, name.span, std::move(type), annotations()};
  if (accept("=")) declaration.value = boxed(expression());
  return declaration;
}

bool Parser::starts_type(const Token& token) {
  static constexpr Symbol keywords[] = {"var",  "par", "any",   "opt",    "set", "array", "list",
                                        "bool", "int", "float", "string", "ann", "tuple", "record"};
  return token.kind == TokenKind::TypeVariable ||
         std::any_of(std::begin(keywords), std::end(keywords),
                     [&](Symbol keyword) { return token.is(keyword); });
}

TypeInst Parser::type_inst() {
  return nested([this] { return joined_type_insts(); });
}

TypeInst Parser::joined_type_insts() {
  TypeInst type = single_type_inst();
  while (accept("++")) {
    grow();
    TypeInst joined{.kind = Kind::Concatenation, .span = type.span};
    joined.parts.push_back(std::move(type));
    joined.parts.push_back(single_type_inst());
    joined.span = since(joined.span);
    type = std::move(joined);
  }
  return type;
}

TypeInst Parser::single_type_inst() {
  TypeInst type{.span = token_.span};
  if (token_.is("array") || token_.is("list")) {
    type.kind = advance().is("array") ? Kind::Array : Kind::List;
    if (type.kind == Kind::Array) {
      expect("[");
      do {
        type.parts.push_back(type_inst());
      } while (list_goes_on("]"));
    }
    expect("of");
    type.parts.push_back(type_inst());
  } else {
    type.inst = accept("var")   ? Inst::Var
                : accept("par") ? Inst::Par
                : accept("any") ? Inst::Any
                                : Inst::Unstated;
    type.is_opt = accept("opt");
    type.is_set = accept("set");
    if (type.is_set && accept("(")) {
      type.cardinality = boxed(expression());
      expect(")");
    }
    if (type.is_set) expect("of");
    type_tail(type);
  }
  type.span = since(type.span);
  return type;
}

void Parser::type_tail(TypeInst& type) {
  for (const auto& [keyword, kind] : base_types) {
    if (accept(keyword)) {
      type.kind = kind;
      return;
    }
  }
  if (token_.kind == TokenKind::TypeVariable) {
    type.kind = Kind::Variable;
    type.variable = advance().text;
  } else if (type.inst == Inst::Any) {
    type.kind = Kind::Inferred;
  } else if (token_.is("tuple") || token_.is("record")) {
    type_fields(type);
  } else {
    if (!at_expression()) report_expected("a type");
    type.kind = Kind::Expression;
    type.domain = boxed(expression(Precedence::Membership));
  }
}

void Parser::type_fields(TypeInst& type) {
  type.kind = advance().is("tuple") ? Kind::Tuple : Kind::Record;
  expect("(");
  do {
    type.parts.push_back(type_inst());
    if (type.kind == Kind::Record) {
      expect(":");
      type.parts.back().field_name = expect_name().text;
    }
  } while (list_goes_on(")"));
}

}  // namespace nanozinc::engine::syntax
