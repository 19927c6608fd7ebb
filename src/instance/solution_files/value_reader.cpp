#include "instance/solution_files/value_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/quoting.hpp"

namespace nanozinc::engine {
namespace {

const syntax::Expr* field_called(const syntax::Expr& text, std::string_view name) {
  const auto* object = text.as<syntax::Structure>();
  if (object == nullptr) return nullptr;
  const auto found = std::ranges::find(object->names, name);
  return found == object->names.end() ? nullptr : &object->fields[found - object->names.begin()];
}

std::string source_of(const syntax::Expr& text) {
  return std::string(text.span.file->text.substr(text.span.begin, text.span.end - text.span.begin));
}

/// Programs such as pandas write the integer 3 as 3.0.
std::optional<Int> whole_number(const nanozinc::Value& value) {
  if (value.kind() == nanozinc::Value::Kind::Int) return value.as_int();
  if (value.kind() != nanozinc::Value::Kind::Float) return std::nullopt;
  const double number = value.as_float();
  const bool is_whole = std::abs(number) < 0x1p53 && number == std::trunc(number);
  return is_whole ? std::optional(static_cast<Int>(number)) : std::nullopt;
}

}  // namespace

ValueReader::ValueReader(Instance& instance, const NamedVariable& variable, bool is_json)
    : instance_(instance),
      state_(InstanceState::of(instance)),
      variable_(variable),
      is_json_(is_json) {}

nanozinc::Value ValueReader::read(const syntax::Expr& text) {
  const typed::Type type = state_.compiler().checker().global(variable_.global).declaration.type;
  return read(text, variable_.value, type);
}

nanozinc::Value ValueReader::read(const syntax::Expr& text, const Value& declared,
                                  const typed::Type& type) {
  if (text.as_literal<syntax::Absent>() || text.as<syntax::Anonymous>()) return {};
  if (type.is_array()) return read_array(text, declared.as_array(), type);
  if (type.fields) return read_fields(text, declared, type);
  return type.is_set ? read_set(text, type) : read_scalar(text, type);
}

nanozinc::Value ValueReader::read_fields(const syntax::Expr& text, const Value& declared,
                                         const typed::Type& type) {
  const std::vector<typed::Field>& fields = *type.fields;
  const bool is_nested = fields[0].name == typed::nested_array_field;
  const bool is_record = type.base == typed::Base::Record && !is_nested;
  const auto* structure = text.as<syntax::Structure>();
  Items items;
  if (is_nested) {
    items = {&text};
  } else if (is_record) {
    if (structure == nullptr || structure->names.empty()) refuse(text, "a record is needed here");
    for (const std::string_view name : structure->names) {
      if (std::ranges::count(fields, name, &typed::Field::name) == 0)
        refuse(text, fmt::format("it has no field `{}`", name));
    }
    for (const typed::Field& field : fields) items.push_back(field_called(text, field.name));
  } else if (structure != nullptr && structure->names.empty()) {
    for (const syntax::Expr& field : structure->fields) items.push_back(&field);
  } else if (is_json_) {
    items = items_of(text).value_or(Items());
  }
  if (items.size() != fields.size()) {
    refuse(text, fmt::format("a tuple of {} is needed here", fields.size()));
  }
  ValueParts parts;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (is_record) parts.field_names.push_back(fields[i].name);
    const bool is_read = items[i] != nullptr && i < declared.parts().size();
    parts.elements.push_back(is_read ? read(*items[i], declared.parts()[i], fields[i].type)
                                     : Public());
  }
  return ValueParts::make(is_record ? Public::Kind::Record : Public::Kind::Tuple, std::move(parts));
}

nanozinc::Value ValueReader::read_scalar(const syntax::Expr& text, const typed::Type& type) {
  if (type.base == typed::Base::Float) {
    const Public value = value_of(text);
    if (value.kind() != Public::Kind::Float && value.kind() != Public::Kind::Int)
      refuse(text, "a number is needed here");
    return value.as_float();
  }
  // Such a field of a record, a string for one, is no variable.
  if (type.base != typed::Base::Int && type.base != typed::Base::Bool) return {};
  const std::optional<Int> integer = read_integer(text, type);
  if (!integer) return {};
  if (type.base == typed::Base::Bool) return *integer != 0;
  return state_.converter().to_public(Value::integer(*integer), type);
}

// JSON has a list of members and of ranges `[low, high]`, perhaps inside {"set": ...}.
nanozinc::Value ValueReader::read_set(const syntax::Expr& text, const typed::Type& type) {
  if (type.base == typed::Base::Float) return {};
  const syntax::Expr* list = field_called(text, "set");
  if (const auto* braces = text.as<syntax::SetOf>()) list = braces->elements.get();
  if (list == nullptr && is_json_) list = &text;
  const std::optional<Items> items = list != nullptr ? items_of(*list) : std::nullopt;
  if (!items) {
    Public set = value_of(text);
    if (set.kind() != Public::Kind::Set) refuse(text, "a set is needed here");
    return set;
  }
  std::vector<nanozinc::IntRange> ranges;
  for (const syntax::Expr* item : *items) {
    const Items ends = items_of(*item).value_or(Items{item});
    if (ends.empty() || ends.size() > 2) refuse(*item, "a range in a set is written [low, high]");
    const std::optional<Int> low = read_integer(*ends.front(), type);
    const std::optional<Int> high = read_integer(*ends.back(), type);
    if (low && high) ranges.push_back({*low, *high});
  }
  return state_.converter().to_public(Value::set(to_engine(IntSet::of_ranges(ranges))), type);
}

std::optional<Int> ValueReader::read_integer(const syntax::Expr& text, const typed::Type& type) {
  if (type.enum_id.valid()) return read_member(text, type.enum_id);
  const Public value = value_of(text);
  if (type.base == typed::Base::Bool) {
    if (value.kind() != Public::Kind::Bool) refuse(text, "true or false is needed here");
    return value.as_int();
  }
  if (value.kind() == Public::Kind::Member) return value.as_int();
  if (const std::optional<Int> integer = whole_number(value)) return integer;
  refuse(text, "an integer is needed here");
}

std::optional<Int> ValueReader::read_member(const syntax::Expr& text, typed::EnumId wanted) {
  const typed::Checker& checker = state_.compiler().checker();
  const std::string name = checker.global(checker.enum_global(wanted)).declaration.name;
  std::string expression = member_text(text);
  if (const std::optional<Int> position = whole_number(evaluate(expression))) {
    expression = fmt::format("to_enum({}, {})", identifier_text(name), *position);
  }
  const Public& member = evaluate(expression);
  if (member.is_absent() && !expression.empty()) {
    warn(fmt::format("`{}` has no member `{}`", name, expression));
    return std::nullopt;
  }
  if (member.kind() != Public::Kind::Member ||
      state_.converter().to_engine(member).type.enum_id != wanted) {
    refuse(text, fmt::format("a member of `{}` is needed here", name));
  }
  return member.as_int();
}

// JSON has "A", {"e": "A"}, {"c": "C", "e": ...} or {"e": "Enum", "i": position}.
std::string ValueReader::member_text(const syntax::Expr& text) const {
  if (const auto* position = text.as_literal<Int>()) return std::to_string(*position);
  if (const auto* position = text.as_literal<double>()) return fmt::format("{}", *position);
  if (!is_json_) return source_of(text);
  if (const auto* name = text.as_literal<std::string>()) return to_string(Public::member(*name));
  const syntax::Expr* inner = field_called(text, "e");
  if (inner == nullptr) return {};
  if (const syntax::Expr* constructor = field_called(text, "c"))
    return fmt::format("{}({})", member_text(*constructor), member_text(*inner));
  if (const syntax::Expr* position = field_called(text, "i"))
    return fmt::format("to_enum({}, {})", member_text(*inner), member_text(*position));
  return member_text(*inner);
}

nanozinc::Value ValueReader::value_of(const syntax::Expr& text) {
  if (const auto* truth = text.as_literal<bool>()) return *truth;
  if (const auto* integer = text.as_literal<Int>()) return *integer;
  if (const auto* number = text.as_literal<double>())
    return std::isfinite(*number) ? Public(*number) : Public();
  return is_json_ ? Public() : evaluate(source_of(text));
}

const nanozinc::Value& ValueReader::evaluate(const std::string& expression) {
  const auto [entry, is_new] = evaluated_.try_emplace(expression);
  try {
    if (is_new) entry->second = instance_.evaluate(expression);
  } catch (const InterruptedError&) {
    throw;
  } catch (const Error&) {
    // The caller knows what was needed, and so has the better message.
  }
  return entry->second;
}

void ValueReader::warn(const std::string& reason) {
  if (!warning_.empty()) return;
  warning_ = fmt::format("the start fits `{}` only in part: {}", variable_.name, reason);
}

void ValueReader::refuse(const syntax::Expr& text, std::string_view reason) const {
  throw TypeError(fmt::format("the start does not fit `{}`: {}", variable_.name, reason),
                  locate(text.span));
}

}  // namespace nanozinc::engine
