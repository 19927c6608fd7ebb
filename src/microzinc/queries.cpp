#include "microzinc/queries.hpp"

#include <algorithm>

namespace nanozinc::engine::micro {
namespace {

using typed::Expr;

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

// A name, or a part of one that parameters pick out.
bool is_named_part(const Expr& expression) {
  if (const auto* field = expression.as<typed::FieldAccess>()) return is_named_part(*field->tuple);
  if (const auto* access = expression.as<typed::ArrayAccess>()) {
    return is_named_part(*access->array) &&
           std::ranges::none_of(access->indices,
                                [](const typed::ExprPtr& index) { return index->type.is_var; });
  }
  return expression.as<typed::LocalRef>() || expression.as<typed::GlobalRef>();
}

}  // namespace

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
      expression.as<typed::GlobalRef>() || expression.as<typed::WrittenSum>()) {
    return typed::Exprs();
  }
  return std::nullopt;
}

const typed::Exprs* arguments_of(const Expr& expression, std::string_view builtin) {
  const auto* call = expression.as<typed::BuiltinCall>();
  return call != nullptr && call->name == builtin ? &call->arguments : nullptr;
}

bool is_inert(const Expr& expression, bool may_be_undefined) {
  if (expression.as<typed::ArrayAccess>() && !may_be_undefined) return false;
  if (const auto* written = expression.as<typed::WrittenSum>())
    return may_be_undefined || !written->sum->may_be_undefined;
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

bool may_be_undefined_midway(const Expr& array) {
  if (const auto* comprehension = array.as<typed::Comprehension>()) {
    const auto& generators = comprehension->generators;
    return std::any_of(generators.begin() + 1, generators.end(), [](const typed::Generator& later) {
      return !is_inert(*later.source, false);
    });
  }
  if (const auto* let = array.as<typed::Let>()) return may_be_undefined_midway(*let->body);
  if (const auto* conditional = array.as<typed::Conditional>()) {
    return may_be_undefined_midway(*conditional->then_branch) ||
           may_be_undefined_midway(*conditional->else_branch);
  }
  if (const auto* whole = arguments_of(array, "array1d")) {
    return may_be_undefined_midway(*whole->front());
  }
  return arguments_of(array, "array_concat") != nullptr;
}

bool rests_on_variables(const Expr& expression) {
  const auto any_rests = [](const typed::Exprs& parts) {
    return std::ranges::any_of(parts, [](const typed::ExprPtr& part) {
      return !part->type.is_var && rests_on_variables(*part);
    });
  };
  if (const auto* field = expression.as<typed::FieldAccess>()) {
    const Expr& whole = *field->tuple;
    return whole.type.is_var ? !is_named_part(whole) : rests_on_variables(whole);
  }
  if (const auto* call = expression.as<typed::BuiltinCall>()) return any_rests(call->arguments);
  if (const auto* call = expression.as<typed::Call>()) return any_rests(call->arguments);
  if (const auto* tuple = expression.as<typed::TupleLiteral>()) return any_rests(tuple->fields);
  if (const auto* array = expression.as<typed::ArrayLiteral>()) return any_rests(array->elements);
  if (const auto* coercion = expression.as<typed::Coercion>()) {
    return rests_on_variables(*coercion->operand);
  }
  const auto* access = expression.as<typed::ArrayAccess>();
  return access != nullptr && (rests_on_variables(*access->array) || any_rests(access->indices));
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
