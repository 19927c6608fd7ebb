#include "types/nodes.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace nanozinc::engine::typed {

ExprPtr make(Type type, Span span, Node&& node) {
  return std::make_shared<const Expr>(std::move(type), span, std::move(node));
}

ExprPtr retyped(const ExprPtr& value, Type type) {
  return type == value->type ? value : make(std::move(type), value->span, Node(value->node));
}

ExprPtr make_bool(bool value, Span span) { return make(scalar(Base::Bool), span, Constant{value}); }

ExprPtr make_int(Int value, Span span) { return make(scalar(Base::Int), span, Constant{value}); }

ExprPtr make_string(std::string_view value, Span span) {
  return make(scalar(Base::String), span, Constant{std::string(value)});
}

ExprPtr make_absent(Type type, Span span) {
  return make(as_optional(as_par(std::move(type))), span, Constant{});
}

ExprPtr make_array(Type element, Exprs elements, Span span) {
  const auto length = static_cast<Int>(elements.size());
  return make(array_of(std::move(element)), span, ArrayLiteral{{length}, std::move(elements)});
}

ExprPtr make_table(Type element, ConstantTable table, Span span) {
  Type type = array_of(std::move(element), Dimensions(table.lengths.size()));
  return make(std::move(type), span,
              ConstantArray{std::make_shared<const ConstantTable>(std::move(table))});
}

namespace {

constexpr int deepest_fields = 64;
constexpr int most_fields = 100'000;

bool fits(const Type& type, int depth, int& fields) {
  if (type.fields == nullptr) return true;
  return depth < deepest_fields && std::ranges::all_of(*type.fields, [&](const Field& field) {
           return ++fields <= most_fields && fits(field.type, depth + 1, fields);
         });
}

}  // namespace

Type bounded(Type type, Span span) {
  if (int fields = 0; fits(type, 0, fields)) return type;
  throw TypeError(
      fmt::format("this type is past the limit of {} levels of fields, or of {} fields in all",
                  deepest_fields, most_fields),
      locate(span));
}

ExprPtr make_structure(Exprs fields, std::span<const std::string_view> names, Span span) {
  std::vector<Field> types;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    types.push_back({names.empty() ? std::string() : std::string(names[i]), fields[i]->type});
  }
  return make(
      bounded(structure_of(names.empty() ? Base::Tuple : Base::Record, std::move(types)), span),
      span, TupleLiteral{std::move(fields)});
}

ExprPtr make_field(ExprPtr structure, std::size_t position, Span span) {
  Type type = (*structure->type.fields)[position].type;
  return make(std::move(type), span, FieldAccess{std::move(structure), position});
}

ExprPtr make_builtin(std::string_view name, Type result, Exprs arguments, Span span) {
  return make(std::move(result), span, BuiltinCall{name, std::move(arguments)});
}

ExprPtr make_annotation(std::string_view name, Exprs arguments, Span span) {
  return make(scalar(Base::Annotation), span,
              AnnotationTerm{std::string(name), std::move(arguments)});
}

ExprPtr make_range(ExprPtr low, ExprPtr high) {
  const Span span = low->span;
  Type type = set_of(low->type);
  return make_builtin("range", std::move(type), {std::move(low), std::move(high)}, span);
}

ExprPtr make_index_set(ExprPtr array, std::size_t dimension) {
  const Span span = array->span;
  Type type = set_of(scalar(Base::Int, array->type.dimensions[dimension]));
  return make_builtin("index_set_of", std::move(type),
                      {std::move(array), make_int(static_cast<Int>(dimension) + 1, span)}, span);
}

ExprPtr make_reshaped(Exprs index_sets, ExprPtr array) {
  const Span span = array->span;
  Type type = held_element(array->type);
  for (const ExprPtr& set : index_sets) type.dimensions.push_back(set->type.enum_id);
  return make_builtin(
      "reshape", std::move(type),
      {make_array(set_of(scalar(Base::Int)), std::move(index_sets), span), std::move(array)}, span);
}

ExprPtr make_fixed(ExprPtr value) {
  if (!value->type.is_var) return value;
  return make_builtin("fix", as_par(value->type), {value}, value->span);
}

ExprPtr as_held(ExprPtr element) {
  if (!element->type.is_array()) return element;
  return make(held_element(array_of(element->type)), element->span, TupleLiteral{{element}});
}

ExprPtr from_held(ExprPtr held) {
  return holds_arrays(held->type) ? make_field(held, 0, held->span) : held;
}

}  // namespace nanozinc::engine::typed
