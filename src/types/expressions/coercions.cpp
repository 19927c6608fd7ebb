#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "types/expression_checker.hpp"

namespace nanozinc::engine::typed {
namespace {

// The type of a value after coercion: it does not become var or opt merely by being seen as such.
Type converted(Type from, const Type& to) {
  if (from.base == Base::Bottom) {
    const bool is_opt = from.is_opt;
    from = from.is_var ? to : as_par(to);
    from.is_opt = is_opt;
    return from;
  }
  if (is_structure(from)) {
    std::vector<Field> fields = *from.fields;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      fields[i].type = converted(std::move(fields[i].type), (*to.fields)[i].type);
    }
    from.fields = structure_of(from.base, std::move(fields)).fields;
  } else if (from.base != to.base) {
    from.base = to.base;
    from.enum_id = {};
  }
  return from;
}

// Whether some field goes from a set to an array, or from `[]` to more dimensions.
bool changes_shape(const Type& from, const Type& to) {
  if (from.dimensions.size() != to.dimensions.size()) return true;
  for (std::size_t i = 0; is_structure(from) && i < from.fields->size(); ++i) {
    if (changes_shape((*from.fields)[i].type, (*to.fields)[i].type)) return true;
  }
  return false;
}

double as_float(Int value) {
  constexpr double unbounded = std::numeric_limits<double>::infinity();
  return is_finite(value) ? static_cast<double>(value) : value < 0 ? -unbounded : unbounded;
}

// Null unless the value is a literal number, or an array of them.
ExprPtr converted_literal(const Expr& value, const Type& type) {
  if (const auto* numbers = value.as<NumberArray>()) {
    const auto& integers = *std::get<0>(numbers->numbers);
    auto floats = std::make_shared<std::vector<double>>(integers.size());
    std::ranges::transform(integers, floats->begin(), as_float);
    return make(type, value.span, NumberArray{numbers->lengths, std::move(floats)});
  }
  const auto* constant = value.as<Constant>();
  if (constant == nullptr) return nullptr;
  const auto* truth = std::get_if<bool>(&constant->value);
  const auto* integer = std::get_if<Int>(&constant->value);
  if (truth == nullptr && integer == nullptr) return make(type, value.span, *constant);
  const Int number = truth != nullptr ? Int{*truth} : *integer;
  return make(type, value.span,
              type.base == Base::Int ? Constant{number} : Constant{as_float(number)});
}

}  // namespace

ExprPtr ExpressionChecker::expect(ExprPtr value, const Type& type, std::string_view role) {
  if (coercion_cost(value->type, type, rule_at(value->span))) return coerce(std::move(value), type);
  std::string_view cure;
  if (coercion_cost(value->type, type, EnumRule::Lenient)) {
    cure = "; `to_enum` turns an integer into a member of an enum";
  } else if (coercion_cost(as_par(value->type), type, EnumRule::Lenient)) {
    cure = "; it depends on a variable, whose value is not known until the model is solved";
  } else if (value->type.is_opt &&
             coercion_cost(value->type, as_optional(type), EnumRule::Lenient)) {
    cure = "; say with `default` what an absent value stands for";
  } else if (value->type.base == Base::Float && type.base == Base::Int) {
    cure = "; `round`, `floor` and `ceil` give integers, and `div` divides them";
  }
  report_type_error(value->span, fmt::format("{} must be `{}`, but is `{}`{}", role, name_of(type),
                                             name_of(value->type), cure));
}

ExprPtr ExpressionChecker::coerce(ExprPtr value, const Type& type) {
  const Type& from = value->type;
  const Span span = value->span;
  if (from.is_set && !from.is_array() && type.is_array()) {
    return coerce(call("set2array", {value}, span), type);
  }
  if (from.is_array() && from.dimensions.size() != type.dimensions.size()) {
    const Exprs empty_sets(type.dimensions.size(),
                           make_range(make_int(1, span), make_int(0, span)));
    return make_reshaped(empty_sets, coerce(value, array_of(held_element(type))));
  }
  if (from.base != Base::Bottom && !is_structure(from) && from.base == type.base) return value;
  if (value->as<ArrayLiteral>() || value->as<TupleLiteral>() ||
      (is_structure(from) && changes_shape(from, type))) {
    return from == type ? value : coerce_parts(value, type);
  }
  Type result = converted(from, type);
  if (const auto* anonymous = value->as<Anonymous>();
      anonymous != nullptr && !anonymous->values && result.enum_id.valid()) {
    return make(result, span, Anonymous{definitions_.members(result.enum_id, span)});
  }
  if (!changes_representation(from, type)) return retyped(value, std::move(result));
  if (ExprPtr literal = converted_literal(*value, result)) return literal;
  return make(std::move(result), span, Coercion{std::move(value)});
}

ExprPtr ExpressionChecker::coerce_parts(const ExprPtr& value, const Type& type) {
  const Span span = value->span;
  if (const auto* literal = value->as<ArrayLiteral>()) {
    const Type element = held_element(type);
    ArrayLiteral result{literal->lengths};
    for (const ExprPtr& part : literal->elements) result.elements.push_back(coerce(part, element));
    Type array = changes_shape(value->type, type) ? type : converted(value->type, type);
    return make(value->type.is_var ? array : as_par(array), span, std::move(result));
  }
  if (value->type.is_array()) {
    return mapped(value, [&](ExprPtr part) { return coerce(std::move(part), element_of(type)); });
  }
  if (value->type.is_opt) {
    report_type_error(
        span, "a set in an optional tuple or record is not coerced to an array; use `set2array`");
  }
  Temporaries temporaries;
  const auto* literal = value->as<TupleLiteral>();
  const ExprPtr whole = literal != nullptr ? value : share(value, temporaries);
  std::vector<Field> fields = *type.fields;
  Exprs parts;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    parts.push_back(
        coerce(literal ? literal->fields[i] : make_field(whole, i, span), fields[i].type));
    fields[i].type = parts.back()->type;
  }
  return with(std::move(temporaries), make(structure_of(type.base, std::move(fields)), span,
                                           TupleLiteral{std::move(parts)}));
}

Type ExpressionChecker::unify(Exprs& values, std::string_view what) {
  Type common;
  for (const ExprPtr& value : values) {
    if (common.base != Base::Bottom && common == value->type) continue;
    auto wider = common_type(common, value->type);
    if (!wider) {
      report_type_error(
          value->span,
          fmt::format("{} must have one type, but this is `{}` and what comes before is `{}`", what,
                      name_of(value->type), name_of(common)));
    }
    common = std::move(*wider);
  }
  for (ExprPtr& value : values) value = coerce(std::move(value), common);
  return common;
}

}  // namespace nanozinc::engine::typed
