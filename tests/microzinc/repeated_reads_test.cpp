// An element that a turn of a loop reads twice is kept from the first read.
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

/// Few reads, so that they often repeat, and each is undefined somewhere.
class RandomReadings {
 public:
  explicit RandomReadings(unsigned seed) : random_(seed) {}

  Formula number(int depth) {
    if (depth == 0) return read();
    const Formula left = number(depth - 1);
    const Formula right = number(draw(random_, 0, depth - 1));
    const Formula test = condition(depth - 1);
    const auto form = [&](std::string_view text, auto combine) {
      return Formula{fmt::format(fmt::runtime(text), left.text, right.text, test.text),
                     [=](int a, int b) -> Number {
                       return combine(left.value(a, b), right.value(a, b), test.value(a, b) == 1);
                     }};
    };
    switch (draw(random_, 0, 3)) {
      case 0:
        return form("({} - {})",
                    [](Number x, Number y, bool) { return x && y ? *x - *y : Number(); });
      case 1: return form("({} default {})", [](Number x, Number y, bool) { return x ? x : y; });
      case 2:
        return form("if {2} then {0} else {1} endif",
                    [](Number x, Number y, bool holds) { return holds ? x : y; });
      default: return sum_of(left, test);
    }
  }

  Formula condition(int depth) {
    const Formula left = depth == 0 ? read() : condition(depth - 1);
    const Formula right = depth == 0 ? read() : condition(depth - 1);
    const int kind = depth == 0 ? 3 : draw(random_, 0, 2);
    const std::array forms{"({} /\\ {})", "({} \\/ {})", "(not {} /\\ {})", "({} <= {})"};
    return {fmt::format(fmt::runtime(forms.at(kind)), left.text, right.text), [=](int a, int b) {
              const Number x = left.value(a, b);
              const Number y = right.value(a, b);
              return x && y && std::array{*x + *y == 2, *x + *y > 0, *x < *y, *x <= *y}.at(kind);
            }};
  }

 private:
  Formula read() {
    const int pick = draw(random_, 0, 3);
    return {std::array{"table[a]", "table[b]", "table[a + b]", "table[a - b]"}.at(pick),
            [pick](int a, int b) {
              const int index = std::array{a, b, a + b, a - b}.at(pick);
              return index >= 1 && index <= 4 ? std::array{3, 0, -1, 2}.at(index - 1) : Number();
            }};
  }

  /// The loop hides `b`, and may have no turn.
  static Formula sum_of(const Formula& term, const Formula& filter) {
    return {fmt::format("sum(b in 2..a where {})({})", filter.text, term.text), [=](int a, int) {
              Number sum = 0;
              for (int b = 2; b <= a && sum; ++b) {
                const Number each = filter.value(a, b) == 1 ? term.value(a, b) : 0;
                sum = each ? *sum + *each : Number();
              }
              return sum;
            }};
  }

  std::mt19937 random_;
};

TEST(RepeatedReads, KeepValuesAndUndefinedness) {
  unsigned kept = 0;
  const unsigned cases = small_models::cases(400);
  for (unsigned seed = 0; seed < cases; ++seed) {
    RandomReadings readings(seed);
    const Formula filter = readings.condition(static_cast<int>(seed % 2));
    const Formula term = readings.number(1 + static_cast<int>(seed % 3));
    const std::string model = fmt::format(
        "array[1..4] of int: table = [3, 0, -1, 2];\n"
        "array[int] of int: all = [{0} default 100 | a, b in 0..4];\n"
        "array[int] of int: some = [{0} default 100 | a, b in 0..4 where {1}];",
        term.text, filter.text);
    SCOPED_TRACE(model);
    std::vector<int> all;
    std::vector<int> some;
    for (int point = 0; point < 25; ++point) {
      all.push_back(term.value(point / 5, point % 5).value_or(100));
      if (filter.value(point / 5, point % 5) == 1) some.push_back(all.back());
    }
    Instance instance(Program::from_string(model, {.keep_microzinc = true}));
    EXPECT_EQ(instance.evaluate("all").as<std::vector<int>>(), all);
    EXPECT_EQ(instance.evaluate("some").as<std::vector<int>>(), some);
    kept += contains(instance.microzinc(), "keep ") ? 1 : 0;
  }
  EXPECT_GT(kept, cases / 2);
}

TEST(RepeatedReads, ANeighbourhoodAsksTheIncumbentOnceForEachVariable) {
  Instance instance(Program::from_string(R"mzn(
    array[1..4] of var 1..3: x;
    constraint x[1] = 1 /\ x[2] >= 2 /\ x[3] + x[2] = 6 /\ x[4] < 3;
    predicate free(int: v) = forall(i in 1..4 where sol(x[i]) != v)(x[i] = sol(x[i]));)mzn"));
  const Solution first = GecodeSolver(instance).solve({.solution_limit = 1}).solution.value();
  instance.set_incumbent(first);
  instance.call(instance.predicate("free"), 3);
  const std::string code = instance.bytecode();
  EXPECT_PRED2(contains, code, "call_sol");
  EXPECT_EQ(code.find("call_sol"), code.rfind("call_sol"));
  EXPECT_EQ(instance.evaluate("fix(x[4])"), first["x"][4]);
}

}  // namespace
}  // namespace nanozinc
