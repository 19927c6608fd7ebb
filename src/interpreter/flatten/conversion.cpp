// Values put together, taken apart, coerced, and read from the incumbent.
#include <nanozinc/error.hpp>

#include <cmath>

#include "bytecode/shape.hpp"
#include "interpreter/flatten/flatten.hpp"
#include "interpreter/value_stack.hpp"
#include "support/page_advice.hpp"

namespace nanozinc::engine::flatten {
namespace {

using Leaf = ShapeCode::Leaf;

std::vector<Value> copy_of(std::span<const Value> values) { return {values.begin(), values.end()}; }

Value array(Invocation& call) {
  // A stack of this size has pages of its own, so its spare room takes no memory.
  constexpr std::size_t fewest_taken_over = 2 * huge_page_size / sizeof(Value);
  if (call.size() >= fewest_taken_over && call.gathered != nullptr &&
      call.size() == call.gathered->size() &&
      call.arguments.data() == call.gathered->from(0).data()) {
    return Value::array_of_stack(std::move(*call.gathered));
  }
  return Value::array(copy_of(call.arguments));
}

// (array, length, ...)
Value with_lengths(Invocation& call) {
  Scratch<IntRange> index_sets;
  for (const Value& length : call.arguments.subspan(1)) index_sets.push_back({1, length.as_int()});
  return Value::array_view(span_of(index_sets), call[0]);
}

Value tuple(Invocation& call) { return Value::tuple(copy_of(call.arguments)); }

Value annotation(Invocation& call) {
  return Value::annotation(call[0].as_string(), copy_of(call.arguments.subspan(1)));
}

double to_float(Int value) {
  return is_finite(value) ? static_cast<double>(value)
                          : std::copysign(HUGE_VAL, static_cast<double>(value));
}

Value as_float(Runtime& runtime, const Value& value) {
  if (is_bool(value)) return as_float(runtime, as_integer(runtime, value));
  if (value.is(Kind::Int)) return Value::real(to_float(value.as_int()));
  if (value.is(Kind::IntVar)) {
    return to_value(runtime.store(), runtime.builder().int_to_float(value.as_var()));
  }
  if (!value.is(Kind::IntSet)) return value;
  std::vector<FloatRange> ranges;
  for (const IntRange range : value.as_set().ranges()) {
    ranges.push_back({to_float(range.min), to_float(range.max)});
  }
  return Value::float_set(std::move(ranges));
}

// The target is a Leaf, or a tuple of targets.
Value coerced(Runtime& runtime, const Value& value, const Value& target) {
  if (value.is(Kind::Optional)) {
    return Value::optional(occurrence_of(value), coerced(runtime, content_of(value), target));
  }
  if (value.is(Kind::Array) || value.is(Kind::Tuple)) {
    const auto parts = value.parts();
    std::vector<Value> results;
    results.reserve(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      results.push_back(
          coerced(runtime, parts[i], value.is(Kind::Tuple) ? target.parts()[i] : target));
    }
    return value.with_parts(std::move(results));
  }
  if (!target.is(Kind::Int)) return value;
  const auto leaf = static_cast<Leaf>(target.as_int());
  if (leaf == Leaf::Float) return as_float(runtime, value);
  return leaf == Leaf::Int && is_bool(value) ? as_integer(runtime, value) : value;
}

Value coerce(Invocation& call) { return coerced(call.runtime, call[0], call[1]); }

Value occurs(Invocation& call) { return Value::literal(occurrence_of(call[0])); }

// (option, what stands in for an absent one)
Value deopt(Invocation& call) {
  if (!call[0].is(Kind::Absent)) return content_of(call[0]);
  return call.size() > 1 ? call[1] : call.undefined("`deopt` of an absent value");
}

Value make_optional(Invocation& call) {
  return Value::optional(call.runtime.store().resolve(call[0].as_literal()), call[1]);
}

Value is_present(Invocation& call) {
  return Value::boolean(!call[0].is(Kind::None) && !call[0].is(Kind::Absent));
}

Value in_incumbent(const Runtime& runtime, const Value& value) {
  if (Value solved = substitute(value, runtime.incumbent); !solved.is(Kind::None)) return solved;
  if (!value.is_var()) {
    std::vector<Value> parts;
    for (const Value& part : value.parts()) parts.push_back(in_incumbent(runtime, part));
    return value.with_parts(std::move(parts));
  }
  if (runtime.incumbent.empty())
    throw EvaluationError("`sol` needs a solution, and there is none yet");
  if (Value fixed = resolved(runtime.store(), value); !fixed.is_var()) return fixed;
  throw MissingIncumbentValue();
}

Value sol(Invocation& call) {
  ++call.runtime.impure_calls;
  return in_incumbent(call.runtime, call[0]);
}

Value lns_free(Invocation& call) {
  ++call.runtime.impure_calls;
  std::vector<VarId>& named = call.runtime.named_as_free;
  for_each_variable(call[0], [&named](VarId var) { named.push_back(var); });
  named.emplace_back();
  return Value::boolean(true);
}

Value refuse(Invocation& call) { throw EvaluationError(call[0].as_string()); }

Value fail_assertion(Invocation& call) {
  throw AssertionError("assertion failed: " + call[0].as_string());
}

}  // namespace

Literal occurrence_of(const Value& option) {
  if (option.is(Kind::Optional)) return option.parts()[0].as_literal();
  return Literal::constant(!option.is(Kind::Absent));
}

const Value& content_of(const Value& option) {
  return option.is(Kind::Optional) ? option.parts()[1] : option;
}

Value as_integer(Runtime& runtime, const Value& boolean) {
  if (!boolean.is_var()) return Value::integer(boolean.as_int());
  return to_value(runtime.store(), runtime.builder().bool_to_int(boolean.as_literal()));
}

BuiltinTable conversion_builtins() {
  static constexpr Builtin table[] = {
      {"array", array},
      {"with_lengths", with_lengths},
      {"tuple", tuple},
      {"annotation", annotation},
      {"coerce", coerce},
      {"occurs", occurs},
      {"deopt", deopt},
      {"make_optional", make_optional},
      {"is_present", is_present},
      {"sol", sol},
      {"lns_free", lns_free},
      {"refuse", refuse},
      {"fail_assertion", fail_assertion},
  };
  return table;
}

}  // namespace nanozinc::engine::flatten
