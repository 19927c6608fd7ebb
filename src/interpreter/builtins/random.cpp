// Random numbers. Boost's distributions, unlike the standard library's, draw the same numbers from
// a seed with every compiler.
#include <nanozinc/error.hpp>

#include <fmt/core.h>
#include <boost/random/bernoulli_distribution.hpp>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/cauchy_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/poisson_distribution.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <boost/random/uniform_real_distribution.hpp>
#include <boost/random/weibull_distribution.hpp>

#include <cmath>

#include "interpreter/builtins/tables.hpp"
#include "interpreter/runtime.hpp"

namespace nanozinc::engine {
namespace {

namespace distributions = boost::random;

/// SplitMix64, for which every 64-bit state is a good seed.
class Generator {
 public:
  using result_type = std::uint64_t;

  explicit Generator(std::uint64_t& state) : state_(state) {}

  static constexpr result_type min() { return 0; }
  static constexpr result_type max() { return UINT64_MAX; }

  result_type operator()() {
    result_type bits = state_ += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31U);
  }

 private:
  std::uint64_t& state_;
};

template <typename Distribution>
auto draw(Invocation& call, Distribution distribution) {
  ++call.runtime.impure_calls;
  Generator generator(call.runtime.random_state);
  return distribution(generator);
}

void require(bool holds, std::string_view need) {
  if (!holds) throw EvaluationError(fmt::format("this random distribution needs {}", need));
}

double positive(const Value& parameter) {
  require(parameter.as_float() > 0 && std::isfinite(parameter.as_float()), "positive parameters");
  return parameter.as_float();
}

double probability(const Value& parameter) {
  require(parameter.as_float() >= 0 && parameter.as_float() <= 1, "a probability in 0.0..1.0");
  return parameter.as_float();
}

Int draw_between(Invocation& call, Int least, Int greatest) {
  return draw(call, distributions::uniform_int_distribution<Int>(least, greatest));
}

constexpr std::string_view ordered_bounds = "finite bounds, with the lower one first";

Value uniform_int(Invocation& call) {
  const Int least = call[0].as_int();
  const Int greatest = call[1].as_int();
  require(least <= greatest && is_finite(least) && is_finite(greatest), ordered_bounds);
  return Value::integer(draw_between(call, least, greatest));
}

Value uniform_float(Invocation& call) {
  const double least = call[0].as_float();
  const double greatest = call[1].as_float();
  require(least <= greatest && std::isfinite(least) && std::isfinite(greatest), ordered_bounds);
  if (least == greatest) return call[0];
  return Value::real(draw(call, distributions::uniform_real_distribution<>(least, greatest)));
}

Value uniform_member(Invocation& call) {
  const IntRangeSet& set = call[0].as_set();
  require(!set.empty() && set.is_finite(), "a finite set that is not empty");
  Int offset = draw_between(call, 0, set.size() - 1);
  const IntRange* range = set.ranges().data();
  for (; offset >= range->size(); ++range) offset -= range->size();
  return Value::integer(range->min + offset);
}

Value normal(Invocation& call) {
  require(call[1].as_float() >= 0, "a standard deviation that is not negative");
  return Value::real(
      draw(call, distributions::normal_distribution<>(call[0].as_float(), call[1].as_float())));
}

Value gamma(Invocation& call) {
  return Value::real(
      draw(call, distributions::gamma_distribution<>(positive(call[0]), positive(call[1]))));
}

Value weibull(Invocation& call) {
  return Value::real(
      draw(call, distributions::weibull_distribution<>(positive(call[0]), positive(call[1]))));
}

Value cauchy(Invocation& call) {
  return Value::real(
      draw(call, distributions::cauchy_distribution<>(call[0].as_float(), positive(call[1]))));
}

Value poisson(Invocation& call) {
  return Value::integer(draw(call, distributions::poisson_distribution<Int>(positive(call[0]))));
}

Value bernoulli(Invocation& call) {
  return Value::boolean(draw(call, distributions::bernoulli_distribution<>(probability(call[0]))));
}

Value binomial(Invocation& call) {
  require(call[0].as_int() >= 0, "a number of trials that is not negative");
  return Value::integer(draw(
      call, distributions::binomial_distribution<Int>(call[0].as_int(), probability(call[1]))));
}

/// A position from 0, as likely as its weight is great.
Value discrete_distribution(Invocation& call) {
  const auto weights = call[0].parts();
  Int total = 0;
  for (const Value& weight : weights) {
    require(weight.as_int() >= 0, "weights that are not negative");
    total = checked_add(total, weight.as_int());
  }
  require(total > 0, "a positive weight");
  std::size_t position = 0;
  for (Int rest = draw_between(call, 0, total - 1); rest >= weights[position].as_int();
       ++position) {
    rest -= weights[position].as_int();
  }
  return Value::integer(static_cast<Int>(position));
}

constexpr Builtin random_table[] = {
    {"uniform_int", uniform_int},
    {"uniform_float", uniform_float},
    {"uniform_member", uniform_member},
    {"normal", normal},
    {"gamma", gamma},
    {"weibull", weibull},
    {"cauchy", cauchy},
    {"poisson", poisson},
    {"bernoulli", bernoulli},
    {"binomial", binomial},
    {"discrete_distribution", discrete_distribution},
};

}  // namespace

BuiltinTable random_builtins() { return random_table; }

}  // namespace nanozinc::engine
