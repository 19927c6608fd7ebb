#include "instance/conversion.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "instance/instance_state.hpp"
#include "interpreter/builtins/value_text.hpp"
#include "syntax/source_text.hpp"
#include "values/variable_path.hpp"

namespace nanozinc::engine {

using typed::Base;
using typed::Type;
using Public = nanozinc::Value;

namespace {

bool has_fields(const Type& type) { return type.base == Base::Tuple || type.base == Base::Record; }

// The narrowest type that holds the values of both.
Type common_type(const Type& left, const Type& right) {
  Type common = left.base < right.base ? right : left;
  const Type& other = left.base < right.base ? left : right;
  common.is_var = left.is_var || right.is_var;
  common.is_opt = left.is_opt || right.is_opt;
  const bool is_absent = other.base == Base::Bottom && !other.is_set && !other.is_array();
  if (is_absent) return common;
  const bool converts =
      other.base == common.base || other.base == Base::Bottom || common.base <= Base::Float;
  if (!converts || left.is_set != right.is_set ||
      left.dimensions.size() != right.dimensions.size() ||
      (has_fields(other) && left.fields->size() != right.fields->size())) {
    throw TypeError("the elements of an array must have one type");
  }
  if (other.base != Base::Bottom && other.enum_id != common.enum_id) common.enum_id = {};
  if (has_fields(other)) {
    std::vector<typed::Field> fields = *common.fields;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const typed::Field& field = (*other.fields)[i];
      if (field.name != fields[i].name) throw TypeError("the records of an array differ in fields");
      fields[i].type = common_type(fields[i].type, field.type);
    }
    common.fields = std::make_shared<const std::vector<typed::Field>>(std::move(fields));
  }
  return common;
}

// The arguments of an annotation have no declared type.
Type evident_type(const Value& value) {
  Type type;
  if (value.is(Kind::Array))
    type.dimensions = typed::Dimensions(value.as_array().index_sets().size());
  return type;
}

Value number_of(const Store& store, Term term, VarType type) {
  if (term.is_var()) return Value::variable(term.var(), type);
  return type == VarType::Int ? Value::integer(store.int_of(term))
                              : Value::real(store.float_of(term));
}

Value as_float_set(const IntRangeSet& set) {
  std::vector<FloatRange> points;
  for (const Int member : to_public(set).values()) {
    points.push_back({static_cast<double>(member), static_cast<double>(member)});
  }
  return Value::float_set(std::move(points));
}

}  // namespace

std::vector<nanozinc::IntRange> public_index_sets(const Array& array) {
  std::vector<nanozinc::IntRange> sets;
  for (const IntRange& set : array.index_sets()) sets.push_back({set.min, set.max});
  return sets;
}

Type element_type(Type array) {
  array.dimensions = {};
  return array;
}

Public Converter::to_public(const Value& value, const Type& type) {
  switch (value.kind()) {
    case Kind::IntSet:
    case Kind::FloatSet: return set_to_public(value, type);
    case Kind::Array:
    case Kind::Tuple:
    case Kind::Annotation: return parts_to_public(value, type);
    default: return scalar_to_public(value, type);
  }
}

Public Converter::scalar_to_public(const Value& value, const Type& type) {
  switch (value.kind()) {
    case Kind::Absent: return {};
    case Kind::Bool: return value.as_bool();
    case Kind::Int:
      return type.enum_id.valid() ? member_at(type.enum_id, value.as_int()) : value.as_int();
    case Kind::Float: return value.as_float();
    case Kind::String: return value.as_string();
    default: throw UsageError("the value depends on a variable that is not fixed");
  }
}

Public Converter::set_to_public(const Value& value, const Type& type) {
  if (value.is(Kind::FloatSet) || type.base == Base::Float) {
    std::vector<nanozinc::FloatRange> ranges;
    for (const FloatRange& range : value.as_float_set()) ranges.push_back({range.min, range.max});
    return Public::float_set(std::move(ranges));
  }
  ValueParts parts{.integers = engine::to_public(value.as_set())};
  if (type.enum_id.valid() || type.base == Base::Bool) {
    for (const Int member : parts.integers->values()) {
      parts.elements.push_back(type.base == Base::Bool ? member != 0
                                                       : member_at(type.enum_id, member));
    }
  }
  return ValueParts::make(Public::Kind::Set, std::move(parts));
}

Public Converter::parts_to_public(const Value& value, const Type& type) {
  ValueParts parts;
  parts.elements.reserve(value.parts().size());
  if (value.is(Kind::Array)) {
    parts.index_sets = public_index_sets(value.as_array());
    parts.index_members = index_members(value.as_array(), type);
    const Type element = element_type(type);
    for (const Value& part : value.parts()) parts.elements.push_back(to_public(part, element));
    return ValueParts::make(Public::Kind::Array, std::move(parts));
  }
  const bool is_typed = value.is(Kind::Tuple) && has_fields(type);
  for (const Value& part : value.parts()) {
    const typed::Field* field = is_typed ? &(*type.fields)[parts.elements.size()] : nullptr;
    if (field != nullptr && type.base == Base::Record) parts.field_names.push_back(field->name);
    parts.elements.push_back(to_public(part, field != nullptr ? field->type : evident_type(part)));
  }
  if (value.is(Kind::Annotation)) {
    parts.text = value.as_string();
    return ValueParts::make(Public::Kind::Annotation, std::move(parts));
  }
  const auto kind = parts.field_names.empty() ? Public::Kind::Tuple : Public::Kind::Record;
  return ValueParts::make(kind, std::move(parts));
}

IndexMembers Converter::index_members(const Array& array, const Type& type) {
  IndexMembers members;
  for (std::size_t i = 0; i < std::min(type.dimensions.size(), array.index_sets().size()); ++i) {
    if (!type.dimensions[i].valid()) continue;
    members.resize(i + 1);
    const IntRange set = array.index_sets()[i];
    for (Int index = set.min; index <= set.max; ++index) {
      members[i].push_back(member_at(type.dimensions[i], index));
    }
  }
  return members;
}

TypedValue Converter::to_engine(const Public& value) {
  switch (value.kind()) {
    case Public::Kind::Absent: return {Value::absent(), {.is_opt = true}};
    case Public::Kind::Bool: return {Value::boolean(value.as_bool()), {.base = Base::Bool}};
    case Public::Kind::Int: return {Value::integer(value.as_int()), {.base = Base::Int}};
    case Public::Kind::Float: return {Value::real(value.as_float()), {.base = Base::Float}};
    case Public::Kind::String: return {Value::string(value.as_string()), {.base = Base::String}};
    case Public::Kind::Member: {
      const Member member = member_named(value.as_string());
      return {Value::integer(member.position), {.base = Base::Int, .enum_id = member.enum_id}};
    }
    case Public::Kind::Set:
    case Public::Kind::FloatSet: return set_to_engine(value);
    case Public::Kind::Array: return array_to_engine(value);
    case Public::Kind::Variable: {
      const Variable& variable = *ValueParts::of(value).variable;
      return {declared_value(state_, variable), VariablePath::of(variable).type};
    }
    default: return fields_to_engine(value);
  }
}

TypedValue Converter::set_to_engine(const Public& set) {
  const ValueParts& parts = ValueParts::of(set);
  if (set.kind() == Public::Kind::FloatSet) {
    std::vector<FloatRange> ranges;
    for (const auto& range : parts.floats) ranges.push_back({range.min, range.max});
    return {Value::float_set(std::move(ranges)), {.base = Base::Float, .is_set = true}};
  }
  IntRangeSet integers = integers_of(set);
  Type type{.base = integers.empty() || !parts.elements.empty() ? Base::Bottom : Base::Int};
  for (const Public& member : parts.elements) type = common_type(type, to_engine(member).type);
  type.is_set = true;
  return {Value::set(std::move(integers)), std::move(type)};
}

TypedValue Converter::array_to_engine(const Public& array) {
  const ValueParts& parts = ValueParts::of(array);
  Type type;
  std::vector<Value> elements;
  for (const Public& element : parts.elements) {
    TypedValue converted = to_engine(element);
    if (converted.type.is_array()) throw TypeError("the elements of an array cannot be arrays");
    type = common_type(type, converted.type);
    elements.push_back(std::move(converted.value));
  }
  std::vector<IntRange> index_sets;
  for (const auto& set : parts.index_sets) index_sets.push_back({set.min, set.max});
  type.dimensions = typed::Dimensions(index_sets.size());
  for (std::size_t i = 0; i < parts.index_members.size(); ++i) {
    if (parts.index_members[i].empty()) continue;
    type.dimensions[i] = member_named(parts.index_members[i].front().as_string()).enum_id;
  }
  return {coerce_parts(Value::array(index_sets, std::move(elements)), type), type};
}

TypedValue Converter::fields_to_engine(const Public& tuple) {
  const ValueParts& parts = ValueParts::of(tuple);
  const bool is_record = tuple.kind() == Public::Kind::Record;
  Type type{.base = is_record ? Base::Record : Base::Tuple};
  std::vector<Value> values;
  std::vector<typed::Field> fields;
  for (const Public& element : parts.elements) {
    TypedValue converted = to_engine(element);
    type.is_var = type.is_var || converted.type.is_var;
    fields.push_back({is_record ? parts.field_names[values.size()] : "", converted.type});
    values.push_back(std::move(converted.value));
  }
  if (tuple.kind() == Public::Kind::Annotation) {
    return {Value::annotation(parts.text, std::move(values)), {.base = Base::Annotation}};
  }
  type.fields = std::make_shared<const std::vector<typed::Field>>(std::move(fields));
  return {Value::tuple(std::move(values)), std::move(type)};
}

Value Converter::coerce(const TypedValue& value, const Type& wanted) {
  const bool fits = value.type.base == wanted.base && !has_fields(wanted);
  return fits ? value.value : coerce_parts(value.value, wanted);
}

Value Converter::coerce_parts(const Value& value, const Type& wanted) {
  Builder& builder = state_.builder();
  const bool to_float = wanted.base == Base::Float;
  switch (value.kind()) {
    case Kind::Bool:
    case Kind::BoolVar: {
      if (wanted.base != Base::Int && !to_float) return value;
      const Term number = builder.bool_to_int(value.as_literal());
      return coerce_parts(number_of(builder.store(), number, VarType::Int), wanted);
    }
    case Kind::Int: return to_float ? Value::real(static_cast<double>(value.as_int())) : value;
    case Kind::IntVar:
      if (!to_float) return value;
      return number_of(builder.store(), builder.int_to_float(value.as_var()), VarType::Float);
    case Kind::IntSet: return to_float ? as_float_set(value.as_set()) : value;
    case Kind::Optional:
      return value.with_parts({value.parts()[0], coerce_parts(value.parts()[1], wanted)});
    case Kind::Array:
    case Kind::Tuple: {
      std::vector<Value> parts;
      for (const Value& part : value.parts()) {
        const bool is_field = value.is(Kind::Tuple);
        parts.push_back(
            coerce_parts(part, is_field ? (*wanted.fields)[parts.size()].type : wanted));
      }
      return value.with_parts(std::move(parts));
    }
    default: return value;
  }
}

std::optional<Int> Converter::known_position(const Public& member, typed::EnumId id) const {
  if (member.kind() != Public::Kind::Member && member.kind() != Public::Kind::String)
    return std::nullopt;
  const auto known = members_by_name_.find(member.as_string());
  if (known == members_by_name_.end() || known->second.enum_id != id) return std::nullopt;
  return known->second.position;
}

Int Converter::integer_of(const Public& value) {
  const bool is_named =
      value.kind() == Public::Kind::Member || value.kind() == Public::Kind::String;
  return is_named ? member_named(value.as_string()).position : value.as_int();
}

IntRangeSet Converter::integers_of(const Public& set) {
  if (set.kind() != Public::Kind::Set || ValueParts::of(set).elements.empty()) {
    return engine::to_engine(set.as_set());
  }
  std::vector<Int> integers;
  for (const Public& member : ValueParts::of(set).elements) integers.push_back(integer_of(member));
  return IntRangeSet::of_values(std::move(integers));
}

const Value& Converter::description_of(GlobalId global) {
  if (const auto known = descriptions_.find(global.index()); known != descriptions_.end()) {
    return known->second;
  }
  const Tentative tentative(state_);
  const typed::ExprPtr expression = state_.compiler().checker().global(global).description;
  Value description = state_.interpreter().run(state_.compiler().compile_expression(expression));
  return descriptions_[global.index()] = std::move(description);
}

void Converter::forget_from(std::size_t first_global) {
  const typed::Checker& checker = state_.compiler().checker();
  for (std::size_t i = first_global; i < checker.global_count(); ++i) {
    descriptions_.erase(static_cast<std::uint32_t>(i));
    const Type& type = checker.global(GlobalId(i)).declaration.type;
    const bool may_define_enum = type.enum_id.valid() && type.is_set && !type.is_var;
    if (!may_define_enum) continue;
    enums_.clear();
    members_by_name_.clear();
  }
}

Converter::Enum& Converter::enum_of(typed::EnumId id) {
  if (const auto known = enums_.find(id.index()); known != enums_.end()) return known->second;
  // The enum's name is a set of its members.
  Value description = description_of(state_.compiler().checker().enum_global(id)).parts()[0];
  return enums_[id.index()] = {.description = std::move(description)};
}

const Public& Converter::member_at(typed::EnumId id, Int position) {
  Enum& known = enum_of(id);
  if (const auto found = known.members.find(position); found != known.members.end()) {
    return found->second;
  }
  const Description type(known.description);
  const EnumMember member = type.member(position);
  // A name goes without its quotes, unless it would then read as the call of a constructor.
  const bool is_bare = !member.name.empty() && !member.argument && !member.name.ends_with(')');
  std::string name = is_bare ? std::string(member.name) : dzn_text(Value::integer(position), type);
  members_by_name_[name] = {position, id};
  return known.members[position] =
             ValueParts::make(Public::Kind::Member, {.text = std::move(name)}, position);
}

Converter::Member Converter::member_named(const std::string& name) {
  if (const auto known = members_by_name_.find(name); known != members_by_name_.end()) {
    return known->second;
  }
  const Tentative tentative(state_);
  Compiler& compiler = state_.compiler();
  const SourcePtr source = syntax::source_from_bytes("<member>", to_string(Public::member(name)));
  const typed::ExprPtr expression = compiler.checker().check_expression(source, false);
  const Type& type = expression->type;
  if (!type.is_plain(Base::Int) || type.is_var || !type.enum_id.valid()) {
    throw TypeError(fmt::format("`{}` is not the member of an enum", name));
  }
  const Value position = state_.interpreter().run(compiler.compile_expression(expression));
  // A parameter that holds a member may be popped before its enum, so only the member's own name is
  // remembered.
  member_at(type.enum_id, position.as_int());
  return {position.as_int(), type.enum_id};
}

}  // namespace nanozinc::engine
