#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

bool selects_many(const ExprPtr& index) { return index->type.is_set; }
bool is_variable(const ExprPtr& value) { return value->type.is_var; }

}  // namespace

Exprs with_plain_blanks(Exprs elements) {
  const auto is_blank = [](const ExprPtr& value) { return value->as<Anonymous>() != nullptr; };
  const auto is_optional = [&](const ExprPtr& value) {
    return value->type.is_opt && !is_blank(value);
  };
  if (std::ranges::all_of(elements, is_blank) || std::ranges::any_of(elements, is_optional)) {
    return elements;
  }
  for (ExprPtr& value : elements) {
    if (!value->type.is_opt) continue;
    Type plain = value->type;
    plain.is_opt = false;
    value = make(std::move(plain), value->span, Node(value->node));
  }
  return elements;
}

Exprs ExpressionChecker::check_all(const syntax::Exprs& texts) {
  Exprs values;
  values.reserve(texts.size());
  for (const syntax::Expr& text : texts) values.push_back(check(text));
  return values;
}

// Data may name a few members of an enum a million times, so each gets one node.
Exprs ExpressionChecker::check_elements(const syntax::Exprs& texts) {
  constexpr std::size_t many = 64;
  if (texts.size() < many) return check_all(texts);
  std::unordered_map<std::string_view, ExprPtr> members;
  Exprs values;
  values.reserve(texts.size());
  for (const syntax::Expr& text : texts) {
    const auto* identifier = text.as<syntax::Identifier>();
    const auto known = identifier != nullptr ? members.find(identifier->name) : members.end();
    values.push_back(known != members.end() ? known->second : check(text));
    if (identifier != nullptr && known == members.end() && values.back()->as<Constant>()) {
      members.emplace(identifier->name, values.back());
    }
  }
  return values;
}

ExprPtr ExpressionChecker::check(const syntax::Numbers& numbers, Span span) {
  const Type element = scalar(numbers.values.index() == 0 ? Base::Int : Base::Float);
  return make(array_of(element, Dimensions(numbers.lengths.size())), span,
              NumberArray{numbers.lengths, numbers.values});
}

ExprPtr ExpressionChecker::array(Exprs elements, Span span) {
  Type element = unify(elements, "the elements of an array");
  require_possible(element, span);
  for (ExprPtr& value : elements) value = as_held(std::move(value));
  return make_array(held_element(array_of(std::move(element))), std::move(elements), span);
}

ExprPtr ExpressionChecker::check(const syntax::ArrayLiteral& literal, Span span) {
  ExprPtr values = array(with_plain_blanks(check_elements(literal.elements)), span);
  if (!literal.keys.empty()) {
    Exprs keys;
    for (const syntax::Exprs& texts : literal.keys)
      keys.push_back(texts.empty() ? nullptr : array(check_all(texts), span));
    if (keys.size() == 1 && literal.keys[0].size() < literal.elements.size())
      return keyed_from(keys[0]->as<ArrayLiteral>()->elements[0], std::move(values),
                        literal.lengths[0]);
    return keyed(std::move(keys), std::move(values), literal.lengths);
  }
  if (literal.lengths.size() == 1) return values;
  return make(array_of(held_element(values->type), Dimensions(literal.lengths.size())), span,
              ArrayLiteral{literal.lengths, values->as<ArrayLiteral>()->elements});
}

ExprPtr ExpressionChecker::keyed_from(ExprPtr first, ExprPtr values, Int length) {
  const Span span = values->span;
  first = expect(std::move(first), scalar(Base::Int), "the first index");
  return make_reshaped({call("mzn_indices_from", {first, make_int(length, span)}, span)},
                       std::move(values));
}

ExprPtr ExpressionChecker::keyed(Exprs keys, ExprPtr values, std::span<const Int> lengths) {
  const Span span = values->span;
  if (keys.size() == 1) return indexed(keys[0], std::move(values));
  Loop loop;
  Exprs key;
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (!keys[i]) keys[i] = make_range(make_int(1, span), make_int(lengths[i], span));
    key.push_back(iterate(loop, {}, keys[i]));
  }
  return indexed(collected(std::move(loop), make_structure(std::move(key), {}, span), span),
                 std::move(values));
}

ExprPtr ExpressionChecker::indexed(ExprPtr keys, ExprPtr values) {
  const Span span = values->span;
  const Type key = element_of(keys->type);
  const std::vector<Field> parts =
      key.is_plain(Base::Tuple) ? *key.fields : std::vector<Field>{{"", key}};
  Type type = held_element(values->type);
  for (const Field& part : parts) {
    if (!part.type.is_plain(Base::Int) || part.type.is_var) {
      report_type_error(span, fmt::format("an index must be a par integer, a member of an enum or "
                                          "a tuple of those, but is `{}`",
                                          name_of(key)));
    }
    type.dimensions.push_back(part.type.enum_id);
  }
  return make_builtin(
      "indexed_array", std::move(type),
      {std::move(keys), std::move(values), make_int(static_cast<Int>(parts.size()), span)}, span);
}

ExprPtr ExpressionChecker::check(const syntax::SetOf& text, Span span) {
  return set(check(*text.elements), span);
}

ExprPtr ExpressionChecker::set(ExprPtr elements, Span span) {
  const Type member = element_of(elements->type);
  if (member.is_set || member.is_array() || member.base > Base::Float ||
      (member.is_var && member.base == Base::Float)) {
    report_type_error(span, fmt::format("there are no sets of `{}`", name_of(member)));
  }
  if (member.is_var) return call("mzn_variable_set_of", {std::move(elements)}, span);
  return make_builtin("set_of", set_of(element_of(member)), {std::move(elements)}, span);
}

ExprPtr ExpressionChecker::check(const syntax::OpenRange& range, Span span) {
  return open_range(range, nullptr, span);
}

// A missing end is that of `whole`, or else of the other end's type.
ExprPtr ExpressionChecker::open_range(const syntax::OpenRange& range, ExprPtr whole, Span span) {
  const syntax::Expr* given_text = range.low ? range.low.get() : range.high.get();
  if (given_text == nullptr && !whole)
    report_type_error(span, "a range without ends can only be an array's index");
  if (given_text == nullptr && range.name == "..") return whole;
  const ExprPtr given = given_text != nullptr ? check(*given_text) : nullptr;
  if (!whole && given->type.enum_id.valid())
    whole = definitions_.members(given->type.enum_id, span);
  const auto end = [&](bool is_low) {
    if (is_low ? range.low : range.high) return given;
    if (!whole) return make_int(is_low ? -infinity : infinity, span);
    return call(is_low ? "mzn_first_index" : "mzn_last_index", {whole}, span);
  };
  return call(range.name, {end(true), end(false)}, span);
}

ExprPtr ExpressionChecker::check(const syntax::ArrayAccess& access, Span span) {
  ExprPtr array = check(*access.array);
  if (array->type.is_set && !array->type.is_array() && !array->type.is_var)
    array = call("set2array", {array}, span);
  if (!array->type.is_array()) {
    report_type_error(
        span, fmt::format("only an array can be indexed, but this is `{}`", name_of(array->type)));
  }
  // `share` may put a name in the array's place.
  const ExprPtr written = array;
  const Dimensions& dimensions = written->type.dimensions;
  if (dimensions.size() != access.indices.size()) {
    report_type_error(
        span, fmt::format("this array has {} dimension{}, but is given {} ind{}", dimensions.size(),
                          dimensions.size() == 1 ? "" : "s", access.indices.size(),
                          access.indices.size() == 1 ? "ex" : "ices"));
  }
  Temporaries temporaries;
  Exprs indices;
  indices.reserve(dimensions.size());
  for (std::size_t i = 0; i < dimensions.size(); ++i) {
    const syntax::Expr& text = access.indices[i];
    const auto* range = text.as<syntax::OpenRange>();
    if (range != nullptr) array = share(array, temporaries);
    ExprPtr index = range ? open_range(*range, make_index_set(array, i), text.span) : check(text);
    const Type& given = index->type;
    // A range of plain integers may slice any dimension.
    const bool is_plain_range = given.is_set && !given.enum_id.valid();
    const Type wanted{Base::Int, given.is_var && !given.is_set, given.is_opt && !given.is_set,
                      given.is_set, is_plain_range ? EnumId() : dimensions[i]};
    indices.push_back(expect(index, wanted, "this index"));
  }
  const bool is_slice = std::any_of(indices.begin(), indices.end(), selects_many);
  return with(std::move(temporaries), is_slice ? slice(array, std::move(indices), span)
                                               : element(array, std::move(indices), span));
}

ExprPtr ExpressionChecker::element(const ExprPtr& array, Exprs indices, Span span) {
  Temporaries temporaries;
  ExprPtr is_present;
  for (ExprPtr& index : indices) {
    if (!index->type.is_opt) continue;
    index = share(index, temporaries);
    const ExprPtr occurs = call("occurs", {index}, span);
    is_present = is_present ? call("/\\", {is_present, occurs}, span) : occurs;
    index = call("deopt", {index}, span);
  }
  Type type = held_element(array->type);
  if (is_present && is_structure(type)) {
    report_type_error(span, fmt::format("an optional index cannot select a value of type `{}`",
                                        name_of(element_of(array->type))));
  }
  if (std::any_of(indices.begin(), indices.end(), is_variable)) {
    if (!can_be_var(type) || contains_array(type)) {
      report_type_error(span, fmt::format("a variable index cannot select a value of type `{}`",
                                          name_of(element_of(array->type))));
    }
    type = as_var(grounded(std::move(type)));
  }
  ExprPtr value = from_held(make(std::move(type), span, ArrayAccess{array, std::move(indices)}));
  if (is_present) value = conditional(is_present, value, make_absent({}, span), span);
  return with(std::move(temporaries), std::move(value));
}

ExprPtr ExpressionChecker::slice(const ExprPtr& array, Exprs indices, Span span) {
  Temporaries temporaries;
  const bool is_fixed = std::none_of(indices.begin(), indices.end(), [](const ExprPtr& index) {
    return index->type.is_var || index->type.is_opt;
  });
  if (!is_fixed) {
    const ExprPtr whole = share(array, temporaries);
    Loop loop;
    Exprs index_sets;
    for (ExprPtr& index : indices) {
      index = share(index, temporaries);
      if (!selects_many(index)) continue;
      index_sets.push_back(index);
      index = iterate(loop, {}, index);
    }
    ExprPtr elements = collected(std::move(loop), element(whole, std::move(indices), span), span);
    return with(std::move(temporaries), make_reshaped(std::move(index_sets), std::move(elements)));
  }
  Type type = held_element(array->type);
  Exprs is_kept;
  for (std::size_t i = 0; i < indices.size(); ++i) {
    is_kept.push_back(make_bool(selects_many(indices[i]), span));
    if (selects_many(indices[i])) {
      type.dimensions.push_back(array->type.dimensions[i]);
    } else {
      const ExprPtr index = share(indices[i], temporaries);
      indices[i] = make_range(index, index);
    }
  }
  return with(std::move(temporaries),
              make_builtin("slice", std::move(type),
                           {array, make_array(set_of(scalar(Base::Int)), std::move(indices), span),
                            make_array(scalar(Base::Bool), std::move(is_kept), span)},
                           span));
}

}  // namespace nanozinc::engine::typed
