#include "interpreter/runtime.hpp"

#include <fmt/core.h>
#include <nanozinc/error.hpp>

#include <algorithm>

#include "propagate/builder.hpp"

namespace nanozinc::engine {
namespace {

// Shares every part in which nothing was replaced.
template <typename Replace>
Value with_variables_replaced(const Value& value, const Replace& replace) {
  if (value.is_var()) return replace(value);
  const auto parts = value.parts();
  std::vector<Value> replaced;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    Value part = with_variables_replaced(parts[i], replace);
    if (part.is(Kind::None)) return {};
    if (value.is(Kind::Optional) && i == 0 && part.is(Kind::Bool) && !part.as_bool()) {
      return Value::absent();
    }
    if (replaced.empty()) {
      if (part.is_identical(parts[i])) continue;
      replaced.assign(parts.begin(), parts.end());
    }
    replaced[i] = std::move(part);
  }
  return replaced.empty() ? value : value.with_parts(std::move(replaced));
}

}  // namespace

Runtime::Runtime(Builder& builder)
    : assumptions(builder), builder_(builder), store_(builder.store()) {}

bool Runtime::require(Literal condition, Context context) {
  if (is_reading_solution) return !condition.is_false();
  if (condition.is_true()) return true;
  if (context == Context::Root) {
    builder_.post(condition);
    return !store_.failed();
  }
  condition = store_.resolve(condition);
  if (!condition.is_constant()) conditions.push_back(condition);
  return !condition.is_false();
}

void Runtime::check_array_size(Int size) const {
  if (size <= host.limits.array_size) return;
  throw EvaluationError(
      fmt::format("this array has more elements than the limit of {}", host.limits.array_size));
}

void Runtime::poll(std::size_t bytes_held) const {
  if (host.poll) host.poll();
  check_memory(bytes_held);
}

bool Runtime::has_memory_for(std::size_t bytes_held) const {
  return store_.bytes() + bytes_held <= host.limits.memory;
}

void Runtime::check_memory(std::size_t bytes_held) const {
  if (has_memory_for(bytes_held)) return;
  throw EvaluationError(fmt::format("flattening needs more than the memory limit of {} MiB",
                                    host.limits.memory >> 20U));
}

void Runtime::end_run() {
  seen_bounds.clear();
  conditions.clear();
  is_reading_solution = false;
  if (!annotations.empty()) builder_.set_annotations({});
  annotations.clear();
}

Value with_fixed_resolved(const Store& store, const Value& value) {
  return with_variables_replaced(value, [&store](const Value& variable) {
    const VarId var = variable.as_var();
    if (!store.is_fixed(var)) return variable;
    switch (variable.kind()) {
      case Kind::BoolVar: return Value::literal(store.resolve(variable.as_literal()));
      case Kind::IntVar: return Value::integer(store.bounds(var).min);
      case Kind::FloatVar: return Value::real(store.float_bounds(var).min);
      default: return Value::set(store.required_members(var));
    }
  });
}

bool has_variables(const Value& value) {
  return value.is_var() || std::ranges::any_of(value.parts(), has_variables);
}

Value substitute(const Value& value, const Assignment& assignment) {
  const auto value_of = [&assignment](const Value& variable) {
    const std::size_t index = variable.as_var().index();
    if (index >= assignment.size()) return Value();
    const Value& entry = assignment[index];
    const bool negated = entry.is(Kind::Bool) && variable.as_literal().is_negated();
    return negated ? Value::boolean(!entry.as_bool()) : entry;
  };
  return value.is_var() ? value_of(value) : with_variables_replaced(value, value_of);
}

}  // namespace nanozinc::engine
