// Short ways to make the nodes of a typed tree.
#pragma once

#include <span>
#include <string>
#include <utility>

#include "types/type_rules.hpp"
#include "types/typed_tree.hpp"

namespace nanozinc::engine::typed {

using Node = Expr::Content;

ExprPtr make(Type type, Span span, Node&& node);
/// The same value, seen as of another type.
ExprPtr retyped(const ExprPtr& value, Type type);

ExprPtr make_bool(bool value, Span span);
ExprPtr make_int(Int value, Span span);
ExprPtr make_string(std::string_view value, Span span);
ExprPtr make_absent(Type type, Span span);
/// Of one dimension. The elements must have that type, and be no arrays.
ExprPtr make_table(Type element, ConstantTable table, Span span);
ExprPtr make_array(Type element, Exprs elements, Span span);
/// A tuple, unless there are names, which must be sorted.
/// Refuses a tuple or record whose values would be too large or too deep to walk.
Type bounded(Type type, Span span);
ExprPtr make_structure(Exprs fields, std::span<const std::string_view> names, Span span);
ExprPtr make_field(ExprPtr structure, std::size_t position, Span span);
ExprPtr make_builtin(std::string_view name, Type result, Exprs arguments, Span span);
ExprPtr make_annotation(std::string_view name, Exprs arguments, Span span);
ExprPtr make_range(ExprPtr low, ExprPtr high);
/// `dimension` counts from 0.
ExprPtr make_index_set(ExprPtr array, std::size_t dimension);
/// The same elements under other index sets.
ExprPtr make_reshaped(Exprs index_sets, ExprPtr array);
ExprPtr make_fixed(ExprPtr value);

/// A value as an array holds it, and back.
ExprPtr as_held(ExprPtr element);
ExprPtr from_held(ExprPtr held);

}  // namespace nanozinc::engine::typed
