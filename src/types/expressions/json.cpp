// JSON says less than MiniZinc does, so the declared type tells what a value means.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "support/float_text.hpp"
#include "support/page_advice.hpp"
#include "syntax/parse.hpp"
#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

template <typename Visit>
void for_each_item(const syntax::Expr& list, Visit visit) {
  all_json_items(list, [&](const syntax::Expr& item) {
    visit(item);
    return true;
  });
}

// The lengths of the lists that hold the first item, outermost first.
std::vector<Int> leading_lengths(const syntax::Expr& text, std::size_t at_most) {
  std::vector<Int> lengths;
  for (const syntax::Expr* list = &text; list && is_json_list(*list) && lengths.size() < at_most;) {
    lengths.push_back(json_length(*list));
    const auto* literal = list->as<syntax::ArrayLiteral>();
    list = literal != nullptr && lengths.back() > 0 ? &literal->elements[0] : nullptr;
  }
  return lengths;
}

void gather_rows(const syntax::Expr& text, std::span<const Int> lengths,
                 std::vector<const syntax::Expr*>& rows) {
  if (!is_json_list(text) || json_length(text) != lengths[0] ||
      (lengths.size() > 1 && !text.as<syntax::ArrayLiteral>())) {
    report_type_error(
        text.span,
        fmt::format("this must be an array of length {}, like the first at its depth", lengths[0]));
  }
  if (lengths.size() == 1) return rows.push_back(&text);
  for_each_item(text,
                [&](const syntax::Expr& item) { gather_rows(item, lengths.subspan(1), rows); });
}

// Null unless all the rows are of that kind of number.
template <typename Number>
std::shared_ptr<const std::vector<Number>> joined_numbers(
    const std::vector<const syntax::Expr*>& rows) {
  using Row = std::shared_ptr<const std::vector<Number>>;
  auto joined = std::make_shared<std::vector<Number>>();
  for (const syntax::Expr* text : rows) {
    const auto* numbers = text->as<syntax::Numbers>();
    const Row* row = numbers != nullptr ? std::get_if<Row>(&numbers->values) : nullptr;
    if (row == nullptr) return nullptr;
    if (rows.size() == 1) return *row;
    if (joined->empty()) reserve_large(*joined, rows.size() * (*row)->size());
    joined->insert(joined->end(), (*row)->begin(), (*row)->end());
  }
  return joined;
}

// Null unless all are whole.
std::shared_ptr<const std::vector<Int>> whole_numbers(const std::vector<double>& numbers) {
  if (!std::all_of(numbers.begin(), numbers.end(), is_whole)) return nullptr;
  return std::make_shared<const std::vector<Int>>(numbers.begin(), numbers.end());
}

std::string data_for(std::string_view name) {
  return name.empty() ? "the data" : fmt::format("the data for `{}`", name);
}

// Data that is built from C++ values holds MiniZinc expressions where JSON has no form.
bool is_json(const syntax::Expr& text) {
  return is_json_list(text) || text.as<syntax::Literal>() || text.as<syntax::Structure>();
}

}  // namespace

ExprPtr ExpressionChecker::check_json(const syntax::Expr& text, const Type& type,
                                      const Domain& domain) {
  definitions_.symbols().stop_poll.step();
  if (const auto* call = text.as<syntax::Call>(); call && call->name == syntax::indexed_data) {
    return json_indexed(*call, type, domain);
  }
  if (const auto* constants = text.as<syntax::Constants>()) {
    if (ExprPtr array = json_constants(*constants, type, domain, text.span)) return array;
    return check_json(syntax::parse_json_in_full(text.span, definitions_.symbols().stop_poll), type,
                      domain);
  }
  if (text.as_literal<syntax::Absent>() && !type.is_opt && type.base != Base::Bottom) {
    report_type_error(
        text.span,
        fmt::format("{} holds null where `{}` is needed; only an `opt` type may lack a value",
                    data_for(data_name_), name_of(type)));
  }
  if (text.as_literal<syntax::Absent>() || !is_json(text)) return check(text);
  if (type.is_array()) return json_array(text, type, domain);
  if (type.is_set) return json_set(text, type);
  if (is_structure(type)) return json_structure(text, type, domain);
  const bool is_name = text.as_literal<std::string>() && type.enum_id.valid();
  if (is_name || text.as<syntax::Structure>()) return json_member(text, type.enum_id);
  if (is_json_list(text))
    report_type_error(text.span, fmt::format("this must be `{}`, but is an array", name_of(type)));
  const double* number = text.as_literal<double>();
  const ExprPtr value = number != nullptr ? json_number(*number, type, text.span) : check(text);
  // The declaration's domain sees to it that the position is one of the enum's.
  return value->type.base == Base::Int ? retyped(value, scalar(Base::Int, type.enum_id)) : value;
}

ExprPtr ExpressionChecker::json_number(double number, const Type& type, Span span) const {
  const std::string data = data_for(data_name_);
  if (std::isnan(number)) {
    report_type_error(span, fmt::format("{} holds NaN, which is no number; a missing value is "
                                        "written null, and needs an `opt` type",
                                        data));
  }
  if (type.base != Base::Int) return make(scalar(Base::Float), span, Constant{number});
  if (is_whole(number)) return make_int(static_cast<Int>(number), span);
  const bool is_rounded = std::isfinite(number) && number == std::trunc(number);
  report_type_error(
      span, fmt::format("{} holds {} where an integer is needed{}", data, float_literal(number),
                        is_rounded ? "; write one this large in digits alone" : ""));
}

ExprPtr ExpressionChecker::json_indexed(const syntax::Call& text, const Type& type,
                                        const Domain& domain) {
  const syntax::Expr& elements = text.arguments.back();
  const std::size_t dimensions = text.arguments.size() - 1;
  if (dimensions != type.dimensions.size()) {
    report_type_error(elements.span,
                      fmt::format("this must be `{}`, but is an array of {} dimension{}",
                                  name_of(type), dimensions, dimensions == 1 ? "" : "s"));
  }
  Exprs index_sets;
  for (std::size_t i = 0; i < dimensions; ++i) {
    index_sets.push_back(
        json_set(text.arguments[i], set_of(scalar(Base::Int, type.dimensions[i]))));
  }
  const Type list = array_of(held_element(type));
  const Domain inner{.values = domain.values, .fields = domain.fields};
  return make_reshaped(std::move(index_sets), json_array(elements, list, inner));
}

// "A", {"e": "A"}, {"c": "C", "e": ...}, or {"e": "Enum", "i": position}.
ExprPtr ExpressionChecker::json_member(const syntax::Expr& text, EnumId wanted) {
  const Span span = text.span;
  if (const auto* name = text.as_literal<std::string>()) {
    const auto meaning = definitions_.find_identifier(*name, Viewpoint::Model);
    if (!meaning) definitions_.report_unknown(*name, false, span);
    if (const auto* member = std::get_if<Member>(&*meaning))
      return definitions_.member_value(*member, span);
    report_type_error(span, fmt::format("`{}` is no member of an enum", *name));
  }
  const syntax::Expr* value = json_field(text, "e");
  const syntax::Expr* constructor_name = json_field(text, "c");
  const syntax::Expr* position = json_field(text, "i");
  const std::size_t fields = value ? text.as<syntax::Structure>()->fields.size() : 0;
  if (fields == 1)
    return value->as_literal<Int>() || value->as_literal<double>()
               ? check_json(*value, scalar(Base::Int, wanted), {})
               : json_member(*value, wanted);
  if (fields == 2 && constructor_name && constructor_name->as_literal<std::string>()) {
    const std::string& name = *constructor_name->as_literal<std::string>();
    const auto constructor = definitions_.find_constructor(name, Viewpoint::Model);
    if (!constructor) definitions_.report_unknown(name, true, constructor_name->span);
    const Type argument =
        element_of(definitions_.enum_part(constructor->enum_id, constructor->part).set->type);
    return construct(*constructor, {check_json(*value, argument, {})}, false, span);
  }
  if (fields == 2 && position && position->as<syntax::Literal>() &&
      value->as_literal<std::string>()) {
    const ExprPtr members =
        check(syntax::Identifier{*value->as_literal<std::string>()}, value->span);
    return call("to_enum", {members, check_json(*position, scalar(Base::Int), {})}, span);
  }
  report_type_error(
      span,
      R"(a member of an enum is written "A", {"e": "A"}, {"c": "C", "e": 1} or {"e": "Enum", "i": 1})");
}

// An array of members and of ranges `[low, high]`, perhaps inside {"set": ...}.
ExprPtr ExpressionChecker::json_set(const syntax::Expr& text, const Type& type) {
  const Span span = text.span;
  const syntax::Expr* inner = json_field(text, "set");
  const syntax::Expr& list = inner != nullptr ? *inner : text;
  if (!is_json_list(list))
    report_type_error(span, R"(a set is written as an array, or as {"set": [...]})");
  const Type member = element_of(type);
  if (list.as<syntax::Numbers>() && !member.enum_id.valid()) {
    return set(json_array(list, array_of(member), {}), span);
  }
  Exprs members;
  Exprs sets;
  for_each_item(list, [&](const syntax::Expr& item) {
    if (!is_json_list(item)) return members.push_back(check_json(item, member, {}));
    Exprs ends;
    for_each_item(item,
                  [&](const syntax::Expr& end) { ends.push_back(check_json(end, member, {})); });
    if (ends.size() != 1 && ends.size() != 2)
      report_type_error(item.span, "a range in a set is written [low, high]");
    sets.push_back(call("..", {ends.front(), ends.back()}, item.span));
  });
  sets.push_back(set(array(std::move(members), span), span));
  return sets.size() == 1 ? sets[0] : call("array_union", {array(std::move(sets), span)}, span);
}

// The array may be nested as deep as it has dimensions, or be flat. It takes the declared index
// sets.
ExprPtr ExpressionChecker::json_array(const syntax::Expr& text, const Type& type,
                                      const Domain& domain) {
  const Span span = text.span;
  if (!is_json_list(text))
    report_type_error(span, fmt::format("this must be an array, for `{}`", name_of(type)));
  const std::size_t dimensions = type.dimensions.size();
  std::vector<Int> lengths = leading_lengths(text, dimensions);
  if (lengths.size() < dimensions && lengths.back() > 0) lengths.resize(1);
  std::vector<const syntax::Expr*> rows;
  gather_rows(text, lengths, rows);
  Int count = 1;
  for (const Int length : lengths) count *= length;

  const Type element = element_of(type);
  const bool takes_numbers = !type.is_set && !type.enum_id.valid() && !is_structure(type);
  ExprPtr values;
  auto integers = takes_numbers ? joined_numbers<Int>(rows) : nullptr;
  auto floats = takes_numbers && !integers ? joined_numbers<double>(rows) : nullptr;
  if (floats && type.base == Base::Int) integers = whole_numbers(*std::exchange(floats, nullptr));
  if (integers) {
    values = check(syntax::Numbers{{count}, std::move(integers)}, span);
  } else if (floats) {
    values = check(syntax::Numbers{{count}, std::move(floats)}, span);
  } else if (constexpr Int many = 16; count >= many) {
    values = json_table(rows, element, domain, span);
  }
  if (!values) {
    const Domain& inner = element.is_array() && !domain.fields.empty() ? domain.fields[0] : domain;
    Exprs elements;
    for (const syntax::Expr* row : rows) {
      for_each_item(*row, [&](const syntax::Expr& item) {
        elements.push_back(expect(check_json(item, element, inner), element, "this element"));
      });
    }
    values = array(std::move(elements), span);
  }
  return json_shaped(std::move(values), lengths, dimensions, domain);
}

ExprPtr ExpressionChecker::json_shaped(ExprPtr values, std::span<const Int> lengths,
                                       std::size_t dimensions, const Domain& domain) {
  const Span span = values->span;
  Exprs index_sets = domain.index_sets;
  index_sets.resize(dimensions);
  if (dimensions == 1 && !index_sets[0]) return values;
  const bool is_flat = lengths.size() < dimensions && lengths.back() > 0;
  if (is_flat && std::count(index_sets.begin(), index_sets.end(), nullptr) > 1) {
    report_type_error(
        span,
        "a flat array can fill several dimensions only if all but one have declared index sets");
  }
  Exprs declared = index_sets;
  std::erase(declared, nullptr);
  for (std::size_t i = 0; i < dimensions; ++i) {
    const ExprPtr length = make_int(is_flat              ? lengths[0]
                                    : i < lengths.size() ? lengths[i]
                                                         : 0,
                                    span);
    if (!index_sets[i]) {
      const ExprPtr others =
          make_array(set_of(scalar(Base::Int)), is_flat ? declared : Exprs(), span);
      index_sets[i] = call("mzn_remaining_indices", {others, length}, span);
    } else if (lengths.size() == dimensions) {
      index_sets[i] = call("mzn_indices_of_length", {index_sets[i], length}, span);
    }
  }
  return make_reshaped(std::move(index_sets), std::move(values));
}

ExprPtr ExpressionChecker::json_structure(const syntax::Expr& text, const Type& type,
                                          const Domain& domain) {
  const std::vector<Field>& fields = *type.fields;
  const auto* object = text.as<syntax::Structure>();
  if (type.base == Base::Record
          ? object == nullptr
          : !is_json_list(text) || json_length(text) != static_cast<Int>(fields.size())) {
    report_type_error(text.span, fmt::format("this does not have the form of `{}`", name_of(type)));
  }
  Exprs values;
  const auto add = [&](const syntax::Expr& item) {
    const std::size_t i = values.size();
    values.push_back(
        check_json(item, fields[i].type, domain.fields.empty() ? Domain() : domain.fields[i]));
  };
  if (object == nullptr) {
    for_each_item(text, add);
    return make_structure(std::move(values), {}, text.span);
  }
  std::vector<std::string_view> names;
  for (const Field& field : fields) {
    names.push_back(field.name);
    if (const syntax::Expr* item = json_field(text, field.name)) {
      add(*item);
    } else if (field.type.is_opt && !field.type.is_array()) {
      values.push_back(make_absent(field.type, text.span));
    } else {
      report_type_error(text.span, fmt::format("this object lacks the field `{}`", field.name));
    }
  }
  for (const std::string_view name : object->names) {
    if (std::binary_search(names.begin(), names.end(), name)) continue;
    report_type_error(text.span, fmt::format("`{}` has no field `{}`", name_of(type), name));
  }
  return make_structure(std::move(values), names, text.span);
}

}  // namespace nanozinc::engine::typed
