// Floating-point operators. The store does not look into the non-linear ones, so their bounds are
// worked out here.
#include <nanozinc/error.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "interpreter/flatten/flatten.hpp"

namespace nanozinc::engine::flatten {
namespace {

constexpr FloatRange unbounded{-HUGE_VAL, HUGE_VAL};

Value checked(double result) {
  if (!std::isfinite(result)) report_float_overflow();
  return Value::real(result);
}

FloatRange bounds_of(const Runtime& runtime, const Value& value) {
  if (value.is_var()) return runtime.store().float_bounds(value.as_var());
  return {value.as_float(), value.as_float()};
}

// Rounds outward wherever rounding may have happened, so that no real result is cut off.
template <typename Operation>
FloatRange corner_bounds(FloatRange left, FloatRange right, Operation operation) {
  const std::array corners{operation(left.min, right.min), operation(left.min, right.max),
                           operation(left.max, right.min), operation(left.max, right.max)};
  if (std::ranges::any_of(corners, [](double corner) { return std::isnan(corner); })) {
    return unbounded;
  }
  const auto [low, high] = std::ranges::minmax(corners);
  const auto outward = [](double bound, double direction) {
    return bound == 0 ? bound : std::nextafter(bound, direction);
  };
  return {outward(low, -HUGE_VAL), outward(high, HUGE_VAL)};
}

Value define(Runtime& runtime, std::string_view predicate, std::initializer_list<Value> operands,
             FloatRange bounds) {
  Scratch<Term> arguments;
  for (const Value& operand : operands) arguments.push_back(to_term(runtime, operand));
  const VarId result = runtime.builder().new_float(bounds);
  arguments.push_back(Term(result));
  runtime.builder().post_call(runtime.store().predicate(predicate), span_of(arguments), result);
  return Value::variable(result, VarType::Float);
}

Value negate(Invocation& call) {
  return is_float(call[0]) ? Value::real(-call[0].as_float()) : Value::integer(-call[0].as_int());
}

Value divide(Invocation& call) {
  Runtime& runtime = call.runtime;
  const Value dividend = resolved(runtime.store(), call[0]);
  Value divisor = resolved(runtime.store(), call[1]);
  if (!divisor.is_var()) {
    if (divisor.as_float() == 0) return call.undefined("division by zero");
    if (!dividend.is_var()) return checked(dividend.as_float() / divisor.as_float());
    return linear_value(runtime, {checked(1 / divisor.as_float()), dividend});
  }
  const FloatRange range = bounds_of(runtime, divisor);
  if (range.min > 0 || range.max < 0) {
    return define(runtime, "float_div", {dividend, divisor},
                  corner_bounds(bounds_of(runtime, dividend), range, std::divides()));
  }
  const Literal nonzero =
      compare_numbers(runtime, divisor, Relation::NotEqual, Value::real(0),
                      call.context == Context::Root ? Context::Root : Context::Mixed);
  if (!runtime.require(nonzero, call.context)) return call.undefined("division by zero");
  if (call.context != Context::Root) divisor = choose(runtime, nonzero, divisor, Value::real(1));
  return define(runtime, "float_div", {dividend, divisor}, unbounded);
}

}  // namespace

void report_float_overflow() { throw EvaluationError("overflow in a floating-point operation"); }

Value float_times(Runtime& runtime, const Value& left, const Value& right) {
  if (!left.is_var() && !right.is_var()) return checked(left.as_float() * right.as_float());
  if (!left.is_var()) return linear_value(runtime, {left, right});
  if (!right.is_var()) return linear_value(runtime, {right, left});
  FloatRange bounds =
      corner_bounds(bounds_of(runtime, left), bounds_of(runtime, right), std::multiplies());
  if (left == right) bounds.min = std::max(bounds.min, 0.0);
  return define(runtime, "float_times", {left, right}, bounds);
}

Value float_abs(Runtime& runtime, const Value& operand) {
  if (!operand.is_var()) return Value::real(std::abs(operand.as_float()));
  const FloatRange range = bounds_of(runtime, operand);
  if (range.min >= 0) return operand;
  if (range.max <= 0) return linear_value(runtime, {Value::real(-1), operand});
  return define(runtime, "float_abs", {operand}, {0, std::max(-range.min, range.max)});
}

Value float_extremum(Runtime& runtime, bool is_max, const Value& left, const Value& right) {
  const FloatRange first = bounds_of(runtime, left);
  const FloatRange second = bounds_of(runtime, right);
  if (first.max <= second.min) return is_max ? right : left;
  if (second.max <= first.min) return is_max ? left : right;
  const auto pick = [is_max](double a, double b) {
    return is_max ? std::max(a, b) : std::min(a, b);
  };
  return define(runtime, is_max ? "float_max" : "float_min", {left, right},
                {pick(first.min, second.min), pick(first.max, second.max)});
}

BuiltinTable float_builtins() {
  static constexpr Builtin table[] = {
      {"negate", negate},
      {"divide", divide},
  };
  return table;
}

}  // namespace nanozinc::engine::flatten
