// The non-linear operators, on any mix of parameters and variables.
#include <algorithm>
#include <array>

#include "interpreter/flatten/flatten.hpp"

namespace nanozinc::engine::flatten {
namespace {

Value times(Invocation& call) {
  const Value left = resolved(call.runtime.store(), call[0]);
  const Value right = resolved(call.runtime.store(), call[1]);
  if (is_float(left)) return float_times(call.runtime, left, right);
  if (!left.is_var()) return linear_value(call.runtime, {left, right});
  if (!right.is_var()) return linear_value(call.runtime, {right, left});
  return apply(call.runtime, IntFunction::Times, std::array{left, right});
}

// None where the divisor can only be zero. Elsewhere it is never zero, and equal to the divisor
// wherever that is not.
Value safe_divisor(Invocation& call) {
  Runtime& runtime = call.runtime;
  const Value divisor = resolved(runtime.store(), call[1]);
  if (!divisor.is_var()) return divisor.as_int() != 0 ? divisor : Value();
  if (!runtime.store().contains(divisor.as_var(), 0)) return divisor;
  const Value all_but_zero = Value::set(IntRangeSet(0, 0).complement());
  const Literal nonzero = lies_in(runtime, divisor, all_but_zero,
                                  call.context == Context::Root ? Context::Root : Context::Mixed);
  if (!runtime.require(nonzero, call.context)) return {};
  if (call.context == Context::Root || nonzero.is_true()) return resolved(runtime.store(), divisor);
  const Value one = Value::integer(1);
  const Value safe = linear_value(runtime, {one, divisor, one, Value::literal(!nonzero)});
  const Literal posted = lies_in(runtime, safe, all_but_zero, Context::Root);
  return runtime.require(posted, Context::Root) ? resolved(runtime.store(), safe) : Value();
}

template <IntFunction function>
Value divide(Invocation& call) {
  const Value divisor = safe_divisor(call);
  if (divisor.is(Kind::None)) return call.undefined("division by zero");
  const Value dividend = resolved(call.runtime.store(), call[0]);
  if (dividend.is_var() || divisor.is_var()) {
    return apply(call.runtime, function, std::array{dividend, divisor});
  }
  return Value::integer(function == IntFunction::Divide ? dividend.as_int() / divisor.as_int()
                                                        : dividend.as_int() % divisor.as_int());
}

Value abs(Invocation& call) {
  if (is_float(call[0])) return float_abs(call.runtime, call[0]);
  if (call[0].is_var()) return apply(call.runtime, IntFunction::Abs, call.arguments);
  return Value::integer(std::abs(call[0].as_int()));
}

Value extremum_of(Invocation& call, bool is_max, std::span<const Value> operands) {
  if (operands.empty()) return call.undefined("an empty array has no minimum or maximum");
  if (std::ranges::none_of(operands, &Value::is_var)) {
    return *std::ranges::min_element(operands, [is_max](const Value& left, const Value& right) {
      return is_max ? compare(left, right) > 0 : compare(left, right) < 0;
    });
  }
  if (is_bool(operands[0])) {
    Scratch<Literal> literals;
    for (const Value& operand : operands) literals.push_back(operand.as_literal());
    return Value::literal(is_max ? any_of(call.runtime, span_of(literals), Context::Mixed)
                                 : all_of(call.runtime, span_of(literals), Context::Mixed));
  }
  if (!is_float(operands[0])) {
    return apply(call.runtime, is_max ? IntFunction::Max : IntFunction::Min, operands);
  }
  Value result = operands[0];
  for (const Value& operand : operands.subspan(1)) {
    result = float_extremum(call.runtime, is_max, result, operand);
  }
  return result;
}

template <bool is_max>
Value extremum(Invocation& call) {
  return extremum_of(call, is_max, call.arguments);
}

template <bool is_max>
Value array_extremum(Invocation& call) {
  return extremum_of(call, is_max, call[0].parts());
}

}  // namespace

Value apply(Runtime& runtime, IntFunction function, std::span<const Value> operands) {
  Scratch<Term> terms;
  for (const Value& operand : operands) terms.push_back(to_term(runtime, operand));
  return to_value(runtime.store(), runtime.builder().apply(function, span_of(terms)));
}

BuiltinTable arithmetic_builtins() {
  static constexpr Builtin table[] = {
      {"times", times},
      {"div", divide<IntFunction::Divide>},
      {"mod", divide<IntFunction::Modulo>},
      {"abs", abs},
      {"min", extremum<false>},
      {"max", extremum<true>},
      {"array_min", array_extremum<false>},
      {"array_max", array_extremum<true>},
  };
  return table;
}

}  // namespace nanozinc::engine::flatten
