// Products, powers, rounding and the elementary functions, on parameters.
#include <nanozinc/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "interpreter/builtins/tables.hpp"
#include "interpreter/builtins/value_text.hpp"

namespace nanozinc::engine {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

Int finite_int(const Value& value) {
  if (!is_finite(value.as_int())) throw EvaluationError("infinity cannot take part in arithmetic");
  return value.as_int();
}

Value finite_float(double result) {
  if (!std::isfinite(result))
    throw EvaluationError("overflow: the result is too great for a float");
  return Value::real(result);
}

Value int_product(Invocation& call) {
  Int product = 1;
  for (const Value& factor : call[0].parts())
    product = checked_multiply(product, finite_int(factor));
  return Value::integer(product);
}

Value float_product(Invocation& call) {
  double product = 1;
  for (const Value& factor : call[0].parts()) product *= factor.as_float();
  return finite_float(product);
}

/// A negative power is `1 div` the positive one.
Value int_pow(Invocation& call) {
  Int base = finite_int(call[0]);
  Int exponent = finite_int(call[1]);
  if (exponent < 0) {
    if (base == 0) return call.undefined("zero has no negative power");
    if (std::abs(base) > 1) return Value::integer(0);
    exponent = -exponent;
  }
  Int power = 1;
  for (; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1) power = checked_multiply(power, base);
    if (exponent > 1) base = checked_multiply(base, base);
  }
  return Value::integer(power);
}

/// Nothing unless the product is surely what `pow` gives, which takes many times as long. That errs
/// by little over half a step between floats, so they can differ only near the middle of a step.
std::optional<double> certain_square(double base) {
  constexpr double margin = 1.125;
  // Below this, the rounding error is itself rounded.
  constexpr double least_square = 1e-200;
  const double square = base * base;
  const double error = std::fma(base, base, -square);
  if (square >= least_square && square + margin * error == square) return square;
  return std::nullopt;
}

Value float_pow(Invocation& call) {
  const double base = call[0].as_float();
  const double exponent = call[1].as_float();
  if (exponent == 2) {
    if (const std::optional<double> square = certain_square(base)) return Value::real(*square);
  }
  if (base == 0 && exponent < 0) return call.undefined("zero has no negative power");
  const double power = std::pow(base, exponent);
  if (std::isnan(power)) return call.undefined("a negative number has no fractional power");
  return finite_float(power);
}

Value as_integer(double whole) {
  if (!(std::abs(whole) < static_cast<double>(infinity))) {
    throw EvaluationError(
        fmt::format("overflow: {} is too great for an integer", float_text(whole)));
  }
  return Value::integer(static_cast<Int>(whole));
}

Value round_down(Invocation& call) { return as_integer(std::floor(call[0].as_float())); }
Value round_up(Invocation& call) { return as_integer(std::ceil(call[0].as_float())); }
Value round_nearest(Invocation& call) { return as_integer(std::round(call[0].as_float())); }

constexpr const char* outside_domain = "the argument lies outside the function's domain";

template <double (*Function)(double)>
Value elementary(Invocation& call) {
  const double result = Function(call[0].as_float());
  return std::isnan(result) ? call.undefined(outside_domain) : finite_float(result);
}

/// For a function that is infinite only where it is undefined.
template <double (*Function)(double)>
Value with_poles(Invocation& call) {
  const double result = Function(call[0].as_float());
  const bool is_pole = std::isinf(result) && std::isfinite(call[0].as_float());
  return is_pole || std::isnan(result) ? call.undefined(outside_domain) : finite_float(result);
}

/// (name, least, greatest): a range that holds the values of an increasing function in between.
Value image_of(Invocation& call) {
  struct Increasing {
    std::string_view name;
    double (*function)(double);
  };
  static constexpr Increasing functions[] = {
      {"sqrt", ::sqrt},  {"exp", ::exp},   {"ln", ::log},      {"log10", ::log10},
      {"log2", ::log2},  {"asin", ::asin}, {"atan", ::atan},   {"sinh", ::sinh},
      {"cosh", ::cosh},  {"tanh", ::tanh}, {"asinh", ::asinh}, {"acosh", ::acosh},
      {"atanh", ::atanh}};
  const auto* found = std::ranges::find(functions, call[0].as_string(), &Increasing::name);
  if (found == std::end(functions)) return Value::float_set({{-unbounded, unbounded}});
  // Each end moves outward, past the error of the C library.
  const auto end = [&](const Value& argument, double outward) {
    const double value = found->function(argument.as_float());
    return std::isnan(value) ? outward : std::nextafter(std::nextafter(value, outward), outward);
  };
  return Value::float_set({{end(call[1], -unbounded), end(call[2], unbounded)}});
}

constexpr Builtin number_table[] = {
    {"int_product", int_product},   {"float_product", float_product},
    {"int_pow", int_pow},           {"float_pow", float_pow},
    {"floor", round_down},          {"ceil", round_up},
    {"round", round_nearest},       {"sqrt", elementary<::sqrt>},
    {"exp", elementary<::exp>},     {"ln", with_poles<::log>},
    {"log10", with_poles<::log10>}, {"log2", with_poles<::log2>},
    {"sin", elementary<::sin>},     {"cos", elementary<::cos>},
    {"tan", elementary<::tan>},     {"asin", elementary<::asin>},
    {"acos", elementary<::acos>},   {"atan", elementary<::atan>},
    {"sinh", elementary<::sinh>},   {"cosh", elementary<::cosh>},
    {"tanh", elementary<::tanh>},   {"asinh", elementary<::asinh>},
    {"acosh", elementary<::acosh>}, {"atanh", with_poles<::atanh>},
    {"image_of", image_of},
};

}  // namespace

BuiltinTable number_builtins() { return number_table; }

}  // namespace nanozinc::engine
