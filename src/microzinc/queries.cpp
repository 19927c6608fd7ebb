#include "microzinc/queries.hpp"

#include <algorithm>

namespace nanozinc::engine::micro {
namespace {

using typed::Expr;

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

// Null for the kinds of expression that are never inert.
std::optional<typed::Exprs> parts_of(const Expr& expression) {
  if (const auto* call = expression.as<typed::BuiltinCall>()) return call->arguments;
  if (const auto* field = expression.as<typed::FieldAccess>()) return {{field->tuple}};
  if (const auto* coercion = expression.as<typed::Coercion>()) return {{coercion->operand}};
  if (const auto* access = expression.as<typed::ArrayAccess>()) {
    typed::Exprs parts = access->indices;
    parts.push_back(access->array);
    return parts;
  }
  if (expression.as<typed::Constant>() || expression.as<typed::LocalRef>() ||
      expression.as<typed::GlobalRef>()) {
    return typed::Exprs();
  }
  return std::nullopt;
}

}  // namespace

const typed::Exprs* arguments_of(const Expr& expression, std::string_view builtin) {
  const auto* call = expression.as<typed::BuiltinCall>();
  return call != nullptr && call->name == builtin ? &call->arguments : nullptr;
}

bool is_inert(const Expr& expression, bool may_be_undefined) {
  if (expression.as<typed::ArrayAccess>() && !may_be_undefined) return false;
  if (const auto* call = expression.as<typed::BuiltinCall>()) {
    const bool is_total = is_among(
        call->name,
        {"and",         "or",          "not",          "implies", "eq",    "ne",       "lt",
         "le",          "gt",          "ge",           "in",      "plus",  "minus",    "negate",
         "times",       "abs",         "min",          "max",     "range", "length",   "card",
         "index_set_1", "index_set_2", "index_set_of", "diff",    "union", "intersect"});
    if (!is_total && !(may_be_undefined && is_among(call->name, {"div", "mod"}))) return false;
  }
  const auto parts = parts_of(expression);
  return parts && std::ranges::all_of(*parts, [may_be_undefined](const typed::ExprPtr& part) {
           return is_inert(*part, may_be_undefined);
         });
}

bool reads_local(const Expr& expression, typed::LocalId local) {
  if (const auto* reference = expression.as<typed::LocalRef>()) return reference->local == local;
  const auto parts = parts_of(expression);
  return !parts || std::ranges::any_of(*parts, [local](const typed::ExprPtr& part) {
    return reads_local(*part, local);
  });
}

bool is_defined_from_the_start(const Expr& array) {
  if (array.as<typed::ArrayLiteral>()) return true;
  const auto* comprehension = array.as<typed::Comprehension>();
  if (comprehension == nullptr) return is_inert(array, false);
  return std::ranges::all_of(comprehension->generators, [](const typed::Generator& generator) {
    return is_inert(*generator.source, false);
  });
}

bool constrains(const typed::Domain& domain) {
  return domain.values != nullptr ||
         std::ranges::any_of(domain.index_sets, [](const auto& set) { return set != nullptr; }) ||
         std::ranges::any_of(domain.fields, constrains);
}

std::string signature_of(const typed::Function& function) {
  std::string signature;
  for (const typed::Declaration& parameter : function.parameters) {
    const typed::Type& type = parameter.type;
    signature += std::string(type.dimensions.size(), '[') + (type.is_var ? "v" : "") +
                 (type.is_opt ? "o" : "") + (type.is_set ? "s" : "") +
                 std::to_string(static_cast<int>(type.base));
  }
  return signature;
}

}  // namespace nanozinc::engine::micro
