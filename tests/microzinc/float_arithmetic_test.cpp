// Arithmetic on float parameters, which has instructions of its own.
#include <fmt/format.h>

#include <optional>
#include <random>

#include "../api/fixtures.hpp"
#include "../random/small_models.hpp"

namespace nanozinc {
namespace {

struct FloatFormula {
  std::string text;
  /// Nothing where it divides by zero.
  std::function<std::optional<double>(double a, double b)> value;
};

FloatFormula random_float_formula(std::mt19937& random, int depth) {
  const int pick = small_models::draw(random, 0, 3);
  if (depth == 0) {
    return {std::array{"a", "b", "0.1", "3"}.at(pick), [pick](double a, double b) {
              return std::array{a, b, 0.1, 3.0}.at(pick);
            }};
  }
  const FloatFormula left = random_float_formula(random, depth - 1);
  const FloatFormula right = random_float_formula(random, small_models::draw(random, 0, depth - 1));
  return {fmt::format("({} {} {})", left.text, std::array{'+', '-', '*', '/'}.at(pick), right.text),
          [=](double a, double b) -> std::optional<double> {
            const std::optional<double> x = left.value(a, b);
            const std::optional<double> y = right.value(a, b);
            if (!x || !y || (pick == 3 && *y == 0)) return std::nullopt;
            return pick == 0 ? *x + *y : pick == 1 ? *x - *y : pick == 2 ? *x * *y : *x / *y;
          }};
}

TEST(FloatArithmetic, GivesTheSameBitsAsTheProcessor) {
  const unsigned cases = small_models::cases(200);
  for (unsigned seed = 0; seed < cases; ++seed) {
    std::mt19937 random(seed);
    const FloatFormula formula = random_float_formula(random, 3);
    std::vector<double> expected;
    for (const double a : {-1.5, 0.0, 0.1}) {
      for (const double b : {-1.5, 0.0, 0.1}) expected.push_back(formula.value(a, b).value_or(99));
    }
    Instance instance = flatten(fmt::format(
        "array[int] of float: all = [{} default 99.0 | a, b in [-1.5, 0.0, 0.1]];", formula.text));
    EXPECT_EQ(instance.evaluate("all").as<std::vector<double>>(), expected) << formula.text;
  }
}

TEST(FloatArithmetic, AnOverflowIsAnErrorWithItsPlace) {
  EXPECT_REPORT(EvaluationError, flatten("float: big = 1e308;\nfloat: f = 1.0 + big * 2.0;"),
                ":2:18: error: overflow in a floating-point operation");
}

}  // namespace
}  // namespace nanozinc
