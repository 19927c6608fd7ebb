// Small functions on parameters, whose bodies stand for their calls in a loop.
#include <fmt/format.h>

#include <random>

#include "../api/fixtures.hpp"
#include "../random/small_models.hpp"
#include "formula.hpp"

namespace nanozinc {
namespace {

using formulas::Formula;
using formulas::Number;
using small_models::draw;

/// Over the parameters `a` and `b`. It may call `f`, if that is given, and the test `is_above`.
Formula random_formula(std::mt19937& random, int depth, const Formula* f) {
  static constexpr std::array table{3, 0, -1, 2};
  if (depth == 0) {
    const int pick = draw(random, 0, 3);
    return {std::array{"a", "b", "1", "2"}.at(pick), [pick](int a, int b) {
              return std::array{a, b, 1, 2}.at(pick);
            }};
  }
  const Formula left = random_formula(random, depth - 1, f);
  const Formula right = random_formula(random, draw(random, 0, depth - 1), f);
  const auto strict = [&](std::string_view form, std::function<Number(int, int)> combine) {
    return Formula{fmt::format(fmt::runtime(form), left.text, right.text), [=](int a, int b) {
                     const Number one = left.value(a, b);
                     const Number other = right.value(a, b);
                     return one && other ? combine(*one, *other) : Number();
                   }};
  };
  switch (draw(random, 0, f != nullptr ? 6 : 4)) {
    case 0: return strict("({} - {})", std::minus());
    case 1: return strict("({} div {})", [](int x, int y) { return y != 0 ? x / y : Number(); });
    case 2:
      return strict("table[{} + {}]", [](int x, int y) {
        return x + y >= 1 && x + y <= 4 ? table.at(x + y - 1) : Number();
      });
    case 3:
      return {fmt::format("if is_above({0}, {1}) then {0} else b endif", left.text, right.text),
              [=](int a, int b) {
                const Number one = left.value(a, b);
                const Number other = right.value(a, b);
                return one && other && *other != 0 && *one / *other > 0 ? one : Number(b);
              }};
    case 4:
      return strict("(let {{ int: c = {}; int: d = {}; constraint c != 1 }} in c * d - c)",
                    [](int x, int y) { return x != 1 ? x * y - x : Number(); });
    default: return strict("f({}, {})", f->value);
  }
}

TEST(Inlining, KeepsValuesAndUndefinedness) {
  unsigned inlined = 0;
  const unsigned cases = small_models::cases(300);
  for (unsigned seed = 0; seed < cases; ++seed) {
    std::mt19937 random(seed);
    const Formula f = random_formula(random, draw(random, 1, 2), nullptr);
    const Formula g = random_formula(random, draw(random, 1, 2), &f);
    const std::string model = fmt::format(R"mzn(
      array[1..4] of int: table = [3, 0, -1, 2];
      test is_above(int: a, int: b) = a div b > 0;
      function int: f(int: a, int: b) = {};
      function int: g(int: a, int: b) = {};
      int: defined = sum(i, j in -1..2)(g(i, j) default 100);
      int: denied = count(i, j in -1..2 where not (g(j, i) > f(i, 1)))(true);
      var -9..9: x;
      constraint forall(i in 0..2)(x <= g(i, 2) \/ x = 9);
      output ["\(defined) \(denied)"];)mzn",
                                          f.text, g.text);
    int defined = 0;
    int denied = 0;
    int greatest = 8;
    for (int i = -1; i <= 2; ++i) {
      if (i >= 0) greatest = std::min(greatest, g.value(i, 2).value_or(-10));
      for (int j = -1; j <= 2; ++j) {
        defined += g.value(i, j).value_or(100);
        denied += f.value(i, 1) && g.value(j, i) > f.value(i, 1) ? 0 : 1;
      }
    }
    Instance instance(Program::from_string(model, {.keep_microzinc = true}));
    ASSERT_EQ(instance.output(solve(instance)), fmt::format("{} {}", defined, denied)) << model;
    ASSERT_EQ(count_solutions(instance), 1U + std::max(0, greatest + 10)) << model;
    inlined += contains(instance.microzinc(), "inlined g") ? 1 : 0;
  }
  EXPECT_GT(inlined, cases / 2);
}

TEST(Inlining, EndsAtARecursionThroughADomain) {
  Instance instance = flatten(R"(
    function int: g(int: n) = if n > 0 then f(n) else 9 endif;
    function 0..g(0): f(int: n) = n;
    output [show([f(i) | i in 1..3])];)");
  EXPECT_EQ(instance.output(solve(instance)), "[1, 2, 3]");
}

constexpr const char* powers = R"(function int: raised(int: a) = pow(7, a);
  function int: doubled(int: a) = 2 * raised(a);
  int: total = sum(i in 1..last)(doubled(i));)";

TEST(Inlining, AnErrorStillShowsTheCalls) {
  const Program program =
      Program::from_string(powers + std::string("int: last = 30;"), {.keep_microzinc = true});
  try {
    const Instance instance(program);
    ADD_FAILURE() << "nothing was thrown";
  } catch (const EvaluationError& error) {
    std::vector<std::pair<std::string, int>> calls;
    for (const StackFrame& frame : error.call_stack())
      calls.emplace_back(frame.function, frame.location.line);
    EXPECT_EQ(error.location().line, 1);
    EXPECT_EQ(calls, (decltype(calls){{"raised", 2}, {"doubled", 3}}));
    EXPECT_PRED2(contains, error.what(), "i = 23");
  }
}

TEST(Inlining, AProfileStillShowsTheCalls) {
  const Instance instance(Program::from_string(powers + std::string("int: last = 9;")), {},
                          {.profile = true});
  EXPECT_PRED2(contains, instance.profile().folded_stacks(), "doubled");
  EXPECT_PRED2(contains, instance.profile().folded_stacks(), "raised");
}

}  // namespace
}  // namespace nanozinc
