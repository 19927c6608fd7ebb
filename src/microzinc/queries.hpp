// What the lowering asks about typed trees.
#pragma once

#include <optional>
#include <string_view>

#include "types/typed_tree.hpp"

namespace nanozinc::engine::micro {

inline bool is_boolean(const typed::Type& type) { return type.is_plain(typed::Base::Bool); }
inline bool is_integer(const typed::Type& type) { return type.is_plain(typed::Base::Int); }
inline bool is_float(const typed::Type& type) { return type.is_plain(typed::Base::Float); }
/// Annotations are parameters by type, but may hold variables.
inline bool may_hold_variables(const typed::Type& type) {
  return type.is_var || type.base == typed::Base::Annotation;
}

/// Null unless the expression is a constant of that kind.
template <typename Number>
const Number* constant_of(const typed::Expr& expression) {
  const auto* constant = expression.as<typed::Constant>();
  return constant != nullptr ? std::get_if<Number>(&constant->value) : nullptr;
}
/// The arguments if the expression calls that builtin, and else null.
const typed::Exprs* arguments_of(const typed::Expr& expression, std::string_view builtin);
/// Of a constant, a name, an access, a coercion or a call of a builtin. Nothing for other kinds.
std::optional<typed::Exprs> parts_of(const typed::Expr& expression);

/// Whether evaluating it more often, less often or earlier could show in nothing but its being
/// undefined. Unless `may_be_undefined`, not in that either.
bool is_inert(const typed::Expr& expression, bool may_be_undefined);
/// Whether an inert expression reads the local.
bool reads_local(const typed::Expr& expression, typed::LocalId local);
/// Whether a walk over the array's elements can turn out undefined only before the first of them.
bool is_defined_from_the_start(const typed::Expr& array);
/// Whether it can turn out undefined after some of them.
bool may_be_undefined_midway(const typed::Expr& array);
/// Whether a parameter is taken from a value with variables, as in `(a[i], 1).2`, and so may be
/// defined only under conditions on them.
bool rests_on_variables(const typed::Expr& expression);
/// Whether the truth of a Boolean may be a variable, whatever its type says.
inline bool may_vary(const typed::Expr& expression) {
  return expression.type.is_var || rests_on_variables(expression);
}

bool constrains(const typed::Domain& domain);
/// Equal for two functions whose parameters a solver cannot tell apart.
std::string signature_of(const typed::Function& function);

}  // namespace nanozinc::engine::micro
