#include "syntax/column_reader.hpp"

namespace nanozinc::engine::syntax {
namespace {

using Held = Column::Kind;

constexpr int deepest_constant = 8;

}  // namespace

template <typename Read>
bool ColumnReader::read_each(char closing, Read read) {
  while (!lexer_.accept(closing)) {
    if (!read()) return false;
    if (!lexer_.accept(',')) return lexer_.accept(closing);
  }
  return true;
}

[[gnu::always_inline]] inline std::optional<ColumnReader::Member> ColumnReader::read_member() {
  if (const std::optional<Int> number = lexer_.accept_digits()) return Member{Held::Int, *number};
  Token other;
  return read_member(lexer_.accept('-'), other);
}

[[gnu::always_inline]] inline bool ColumnReader::read_rest_after(Member member, Column& column) {
  if (!lexer_.accept('.', '.')) return column.add(member.kind, member.number);
  return column.become(Held::Set) && read_range_from(member, column.parts[0]) &&
         read_rest_of_union(column);
}

bool ColumnReader::read_value(Column& column, int depth, bool is_field) {
  if (depth == deepest_constant) return false;
  if (const std::optional<Int> number = lexer_.accept_digits())
    return read_rest_after({Held::Int, *number}, column);
  if (lexer_.accept('<', '>')) return column.kind != Held::List && column.add_absent();
  if (lexer_.accept('{'))
    return column.become(Held::Set) && read_braces(column.parts[0]) && read_rest_of_union(column);
  if (is_field && lexer_.accept('[')) {
    const auto read = [&] { return read_value(column.parts[0], depth + 1, false); };
    return column.absences.empty() && column.become(Held::List) && read_each(']', read) &&
           column.close_run();
  }
  if (!lexer_.accept('(')) return read_scalar_or_range(column);

  Lexer ahead = lexer_;
  const bool is_record = ahead.next().kind == TokenKind::Name && ahead.accept(':');
  return column.become(Held::Tuple) &&
         (column.parts.empty() || is_record != column.field_names.empty()) &&
         (is_record ? read_record(column, depth + 1) : read_tuple(column, depth + 1)) &&
         column.close_tuple();
}

bool ColumnReader::read_tuple(Column& column, int depth) {
  std::size_t fields = 0;
  const auto read = [&] {
    if (fields == column.parts.size()) column.parts.emplace_back();
    return read_value(column.parts[fields++], depth, true);
  };
  // One value in parentheses is no tuple.
  return read_each(')', read) && fields > 1;
}

bool ColumnReader::read_record(Column& column, int depth) {
  return read_each(')', [&] {
    const Token name = lexer_.next();
    if (name.kind != TokenKind::Name || !lexer_.accept(':')) return false;
    Column* const field = column.field(name.text);
    return field != nullptr && read_value(*field, depth, true);
  });
}

bool ColumnReader::read_scalar_or_range(Column& column) {
  const bool is_negated = lexer_.accept('-');
  Token token;
  if (const std::optional<Member> member = read_member(is_negated, token))
    return read_rest_after(*member, column);
  if (token.kind == TokenKind::Float)
    return column.add_float(is_negated ? -float_value(token) : float_value(token));
  if (is_negated) return false;
  if (token.kind != TokenKind::String)
    return (token.is("true") || token.is("false")) && column.add(Held::Bool, token.is("true"));
  const bool has_escape = token.text.find('\\') != std::string_view::npos;
  return has_escape ? column.add_string(string_value(token)) : column.add_string(token.text);
}

std::optional<ColumnReader::Member> ColumnReader::read_member(bool is_negated, Token& token) {
  if (const std::optional<Int> number = lexer_.accept_digits())
    return Member{Held::Int, is_negated ? -*number : *number};
  token = lexer_.next();
  if (token.kind != TokenKind::Name || is_negated) return std::nullopt;
  // Most lists that start with a name are no constants, and are told by what follows.
  if (std::string_view(",.:|)]}u").find(lexer_.peek()) == std::string_view::npos)
    return std::nullopt;
  const std::uint32_t place = name_places_.place_of(token.text);
  if (place == names_.size()) names_.push_back({token.span, Identifier{token.text}});
  return Member{Held::Name, place};
}

bool ColumnReader::read_range_from(Member low, Column& ends) {
  const std::optional<Member> high = read_member();
  return high && ends.add(low.kind, low.number) && ends.add(high->kind, high->number);
}

bool ColumnReader::read_braces(Column& ends) {
  return read_each('}', [&] {
    const std::optional<Member> member = read_member();
    return member && ends.add(member->kind, member->number) &&
           ends.add(member->kind, member->number);
  });
}

bool ColumnReader::read_rest_of_union(Column& sets) {
  Column& ends = sets.parts[0];
  while (lexer_.peek() == 'u') {
    if (!lexer_.next().is("union")) return false;
    if (lexer_.accept('{')) {
      if (!read_braces(ends)) return false;
      continue;
    }
    const std::optional<Member> low = read_member();
    if (!low || !lexer_.accept('.', '.') || !read_range_from(*low, ends)) return false;
  }
  return sets.close_run();
}

}  // namespace nanozinc::engine::syntax
