#include "syntax/json_column_reader.hpp"

#include <rapidjson/reader.h>

#include <charconv>

#include "syntax/byte_kinds.hpp"

namespace nanozinc::engine::syntax {
namespace {

bool stands_for_itself(char byte) {
  return static_cast<unsigned char>(byte) >= ' ' && byte != '"' && byte != '\\';
}

// Tells how many there were.
std::ptrdiff_t skip_digits(const char*& at) {
  const char* const start = at;
  while (is_digit(*at)) ++at;
  return at - start;
}

struct StringAdder : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, StringAdder> {
  explicit StringAdder(Column& target) : column(target) {}
  bool String(const char* text, rapidjson::SizeType length, bool) {
    return column.add_string({text, length});
  }

  Column& column;
};

}  // namespace

[[gnu::always_inline]] inline char JsonColumnReader::peek() {
  const char* at = at_;
  while (*at <= ' ' && (*at == ' ' || *at == '\n' || *at == '\t' || *at == '\r')) ++at;
  at_ = at;
  return *at;
}

[[gnu::always_inline]] inline bool JsonColumnReader::accept(char wanted) {
  if (*at_ != wanted && peek() != wanted) return false;
  ++at_;
  return true;
}

[[gnu::always_inline]] inline bool JsonColumnReader::accept(std::string_view wanted) {
  peek();
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    if (at_[i] != wanted[i]) return false;
  }
  at_ += wanted.size();
  return true;
}

template <typename Read>
bool JsonColumnReader::read_each(char closing, Read read) {
  while (!accept(closing)) {
    stop_poll_.step();
    if (!read()) return false;
    if (!accept(',')) return accept(closing);
  }
  return true;
}

[[gnu::always_inline]] inline bool JsonColumnReader::read_number(Column& column) {
  const char* const start = at_;
  const char* const digits = start + (*start == '-' ? 1 : 0);
  const char* at = digits;
  std::uint64_t magnitude = 0;
  for (; is_digit(*at); ++at) magnitude = magnitude * 10 + (*at & 0xFU);
  if (at == digits || at - digits > max_safe_digits || (*digits == '0' && at - digits > 1))
    return false;
  at_ = at;
  if (*at == '.' || (*at | 0x20) == 'e') return read_fraction(start, column);
  const auto value = static_cast<Int>(magnitude);
  return column.add(Column::Kind::Int, digits == start ? value : -value);
}

std::optional<Expr> JsonColumnReader::read_array() {
  const std::uint32_t start = position_of(at_++);
  Column column;
  if (!read_items(column, 1)) return std::nullopt;
  const Span span{&file_, start, position_of(at_)};
  const auto length = static_cast<Int>(column.size);
  if (column.kind == Column::Kind::Int && column.absences.empty()) {
    return Expr{span, Numbers{{length},
                              std::make_shared<const std::vector<Int>>(std::move(column.numbers))}};
  }
  return Expr{
      span,
      Constants{{length}, std::make_shared<const Column>(std::move(column)), std::move(names_)}};
}

bool JsonColumnReader::read_items(Column& column, int depth) {
  return read_each(
      ']', [&] { return is_digit(*at_) ? read_number(column) : read_value(column, depth); });
}

bool JsonColumnReader::read_value(Column& column, int depth) {
  // The innermost object may be a set, with three more levels.
  if (depth + 4 > deepest) return false;
  switch (peek()) {
    case '"': return read_string(column);
    case '{': return accept('{') && read_object(column, depth + 1);
    case '[':
      return accept('[') && column.become(Column::Kind::List) &&
             read_items(column.parts[0], depth + 1) && column.close_run();
    case 'n': return accept("null") && column.add_absent();
    case 't': return accept("true") && column.add(Column::Kind::Bool, 1);
    case 'f': return accept("false") && column.add(Column::Kind::Bool, 0);
    default: return read_number(column);
  }
}

// Very long numbers and great exponents are left to the full parser, which refuses some.
bool JsonColumnReader::read_fraction(const char* start, Column& column) {
  constexpr std::ptrdiff_t longest = 40;
  constexpr std::ptrdiff_t most_exponent_digits = 2;
  const char* at = at_;
  if (*at == '.' && skip_digits(++at) == 0) return false;
  if ((*at | 0x20) == 'e') {
    at += at[1] == '+' || at[1] == '-' ? 2 : 1;
    if (skip_digits(at) > most_exponent_digits) return false;
  }
  double value = 0;
  at_ = at;
  return at - start <= longest && std::from_chars(start, at, value).ptr == at &&
         column.add_float(value);
}

std::optional<std::string_view> JsonColumnReader::accept_plain_string() {
  if (peek() != '"') return std::nullopt;
  const char* const first = at_ + 1;
  const char* last = first;
  while (stands_for_itself(*last)) ++last;
  if (*last != '"') return std::nullopt;
  at_ = last + 1;
  return std::string_view(first, last);
}

bool JsonColumnReader::read_string(Column& column) {
  if (const auto plain = accept_plain_string()) return column.add_string(*plain);
  rapidjson::StringStream stream(at_);
  StringAdder adder(column);
  if (rapidjson::Reader().Parse<rapidjson::kParseStopWhenDoneFlag>(stream, adder).IsError())
    return false;
  at_ += stream.Tell();
  return true;
}

std::optional<std::string_view> JsonColumnReader::accept_boxed_name() {
  const char* const start = at_;
  if (accept(R"("e")") && accept(':')) {
    if (const auto name = accept_plain_string(); name && accept('}')) return name;
  }
  at_ = start;
  return std::nullopt;
}

bool JsonColumnReader::add_name(std::string_view name, Column& column) {
  if (name.empty()) return false;
  const std::uint32_t place = name_places_.place_of(name);
  if (place == names_.size()) {
    const Span span{&file_, position_of(name.data()), position_of(name.data() + name.size())};
    names_.push_back({span, Identifier{name}});
  }
  return column.add(Column::Kind::Name, place);
}

bool JsonColumnReader::read_object(Column& column, int depth) {
  if (const auto name = accept_boxed_name()) return add_name(*name, column);
  if (accept(R"("set")")) return accept(':') && read_set(column) && accept('}');
  return column.become(Column::Kind::Tuple) && read_fields(column, depth) && column.close_tuple();
}

bool JsonColumnReader::read_fields(Column& column, int depth) {
  return read_each('}', [&] {
    const auto name = accept_plain_string();
    Column* const field = name && accept(':') ? column.field(*name) : nullptr;
    return field != nullptr && read_value(*field, depth);
  });
}

bool JsonColumnReader::read_set(Column& column) {
  if (!accept('[') || !column.become(Column::Kind::Set)) return false;
  Column& ends = column.parts[0];
  const auto read_range = [&] {
    if (!accept('[')) return read_member(ends) && ends.add(ends.kind, ends.numbers.back());
    return read_member(ends) && accept(',') && read_member(ends) && accept(']');
  };
  return read_each(']', read_range) && column.close_run();
}

bool JsonColumnReader::read_member(Column& ends) {
  const char first = peek();
  if (first != '"' && first != '{') return read_number(ends) && ends.kind == Column::Kind::Int;
  const auto name = accept('{') ? accept_boxed_name() : accept_plain_string();
  return name && add_name(*name, ends);
}

}  // namespace nanozinc::engine::syntax
