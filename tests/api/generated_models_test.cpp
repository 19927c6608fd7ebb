// What generators write at length has short ways through the compiler. Each is held against the
// usual way, and against brute force.
#include <fmt/format.h>

#include <random>

#include "../random/small_models.hpp"
#include "fixtures.hpp"

namespace nanozinc {
namespace {

using small_models::draw;
using small_models::Point;

template <typename Choices>
std::string one_of(std::mt19937& random, const Choices& choices) {
  return choices.at(random() % choices.size());
}

std::string flatzinc_or_message(const std::string& model) {
  try {
    return flatten(model).flatzinc();
  } catch (const Error& error) {
    return error.message();
  }
}

struct Sum {
  std::string text;
  /// Nothing where it is undefined.
  std::function<std::optional<int>(const Point&)> value;
};

/// On `x`, on `low` and `first`, which are defined by it, and now and then out of their ranges.
Sum random_sum(std::mt19937& random) {
  Sum sum{"", [](const Point& /*x*/) { return 0; }};
  for (int left = draw(random, 3, 7); left > 0; --left) {
    const int sign = draw(random, 0, 1) * 2 - 1;
    const int factor = draw(random, -2, 3);
    const int kind = draw(random, 0, 4);
    const int index = draw(random, 0, 24) == 0 ? 5 : draw(random, 1, 4);
    const std::array<std::string, 5> names{"1", "first", fmt::format("low[{}]", index),
                                           fmt::format("x[{}]", index),
                                           fmt::format("x[{}]", index)};
    const std::string term = kind == 0     ? std::to_string(factor)
                             : factor == 1 ? names.at(kind)
                                           : fmt::format("{}*{}", factor, names.at(kind));
    sum.text += (sign < 0 ? " - " : sum.text.empty() ? "" : " + ") + term;
    sum.value = [=, before = sum.value](const Point& x) -> std::optional<int> {
      const std::optional<int> total = before(x);
      if (!total || (kind > 2 && index == 5)) return std::nullopt;
      const int operand = kind == 0   ? 1
                          : kind == 1 ? x[0]
                          : kind == 2 ? int{index < 5 && x[index - 1] < 1}
                                      : x[index - 1];
      return *total + sign * factor * operand;
    };
  }
  return sum;
}

TEST(WrittenSums, AgreeWithBruteForce) {
  unsigned listed = 0;
  const unsigned cases = small_models::cases(200);
  for (unsigned seed = 0; seed < cases; ++seed) {
    std::mt19937 random(seed);
    const Sum sum = random_sum(random);
    const int bound = draw(random, -3, 3);
    const std::size_t form = seed % 4;
    const std::array forms{"{} <= {}", "not ({} <= {})", "x[4] = 0 \\/ {1} = -2 * ({0})",
                           "(x[2] > 0) = (abs({}) > {})"};
    const auto holds = [&](const Point& x) {
      const std::optional<int> value = sum.value(x);
      const std::array outcomes{value && *value <= bound, !(value && *value <= bound),
                                x[3] == 0 || (value && bound == -2 * *value),
                                (x[1] > 0) == (value && std::abs(*value) > bound)};
      return outcomes.at(form);
    };
    const std::string rule = fmt::format(fmt::runtime(forms.at(form)), sum.text, bound);
    Instance instance = flatten(fmt::format(
        "var bool: rule = {}; constraint if {} then rule else {} endif; {} var int: first = x[1];"
        "array[1..4] of var bool: low = [e < 1 | e in x];",
        rule, seed % 3 == 0, rule, small_models::declarations));
    listed += contains(instance.bytecode(), "list_terms") ? 1 : 0;
    ASSERT_EQ(points_of(instance), small_models::brute_force({{rule, holds}})) << rule;
  }
  EXPECT_GT(listed, cases / 2);
}

// A term in parentheses is no plain one.
TEST(WrittenSums, MeanWhatTheirTreesDo) {
  const std::string declarations =
      "var 0..9: x; var -4..4: y; var bool: b; var 0.0..2.0: f; var -1.0..1.0: g; int: n = 2;"
      "array[0..2] of var 1..5: v; array[1..2, 1..2] of var bool: m; var opt 1..2: o;"
      "enum E = {A, B}; var E: e; array[E] of var 0..1: w; array[1..0] of var 0..1: none;";
  const std::array integers{"x", "3*y", "-y", "-2*v[0]", "v[2]", "b", "4*m[2,1]", "m[3,1]", "7"};
  const std::array floats{"f", "2.5*g", "-f", "0.1*x", "3*g", "1e-2*b", "-0.3*v[1]", "0.7", "2"};
  const std::array odd{"n",   "v[3]",    "v[1,1]", "v",      "o",         "e",
                       "A",   "w[1]",    "w[A]",   "x*y",    "x div 2",   "v[x]",
                       "2^2", "'x'",     "z",      "0x1*y",  "f",         "x",
                       "i",   "none[1]", "v[-1]",  "abs(y)", "x::domain", "2*3*x"};
  const std::array signs{" + ", " + ", " + ", " + ", " + ", " - ", " - ", " - ", " - ", " ~+ "};
  const std::array forms{"constraint {} <= 3;",
                         "constraint b -> 1 != {};",
                         "solve minimize {};",
                         "constraint forall(i in 1..2)(i * ({}) >= -20);",
                         "constraint let {{ var 1..2: x }} in 2 - ({}) < 9;",
                         "any: first = {}; constraint lb(first) < first;",
                         "function var int: '-'(var bool: p, var int: q) = q; any: s = {};"};
  unsigned flattened = 0;
  const unsigned cases = small_models::cases(600);
  for (unsigned seed = 0; seed < cases; ++seed) {
    std::mt19937 random(seed);
    std::string plain;
    std::string enclosed;
    for (int left = draw(random, 3, 9); left > 0; --left) {
      const std::string sign = plain.empty() ? "" : one_of(random, signs);
      const std::string term = draw(random, 0, 11) == 0
                                   ? one_of(random, odd)
                                   : one_of(random, seed % 3 ? integers : floats);
      plain += sign + term;
      enclosed += fmt::format("{}({})", sign, term);
    }
    const std::string form = one_of(random, forms);
    const std::string outcome =
        flatzinc_or_message(fmt::format(fmt::runtime(form), plain) + declarations);
    ASSERT_EQ(outcome,
              flatzinc_or_message(fmt::format(fmt::runtime(form), enclosed) + declarations))
        << form << plain;
    flattened += contains(outcome, "solve") ? 1 : 0;
  }
  EXPECT_GT(flattened, cases / 2);
}

TEST(WrittenSums, ReadTheIncumbentAndTheSolution) {
  Instance instance = flatten(
      "var 1..1: a; array[1..2] of var 2..3: v; var bool: b; constraint b /\\ v[1] < v[2];"
      "function var int: total() = a + 10*v[1] + 100*v[2] - b;"
      "output [\"\\(total()) \\(a + v[1] + v[2])\"];");
  const Solution solution = solve(instance);
  EXPECT_EQ(instance.output(solution), "320 6");
  instance.set_incumbent(solution);
  instance.add("var 0..999: y; constraint y = sol(5*a - v[1] + 2*v[2] + b + 1);");
  EXPECT_EQ(instance.variable("y").min(), 11);
  EXPECT_EQ(instance.variable("y").max(), 11);
  EXPECT_REPORT(EvaluationError, instance.add("int: z = sol(a + a + v[7]);"), "7 is outside 1..2");
}

TEST(WrittenSums, MayComeBeforeThousandsOfDefinitions) {
  constexpr int count = 3000;
  std::string model = "var 0..1: x; var int: total = 0";
  for (int i = 1; i <= count; ++i) model += fmt::format(" + 2*y{}", i);
  model += ";";
  for (int i = 1; i <= count; ++i) model += fmt::format("var int: y{0} = x + {0};", i);
  Instance instance = flatten(model);
  EXPECT_EQ(instance.variable("total").min(), count * (count + 1));
  EXPECT_EQ(instance.variable("total").max(), count * (count + 3));
}

TEST(WrittenSums, AFaultIsPutDownToItsOwnTerm) {
  EXPECT_REPORT(TypeError, flatten("var 1..2: x;\nconstraint x + x + 2*y + x > 0;"), ":2:22:");
  EXPECT_REPORT(SyntaxError, flatten("var 1..2: x;\nconstraint x + x + x + ? > 0;"), ":2:24:");
  EXPECT_REPORT(TypeError, flatten("var 1..2: x;\nvar int: s = x + x + 3*s;"), ":2:24:");
  Instance instance = flatten(
      "array[1..2] of var 1..2: v;\nfunction var int: f() = v[1] + v[3] + v[2]; output "
      "[show(f())];");
  EXPECT_REPORT(EvaluationError, instance.output(solve(instance)), ":2:32:");
}

TEST(WrittenSums, LeaveALongSumOfFloatsGroupedAsItWas) {
  std::string plain = "p";
  std::string enclosed = "(p)";
  for (int i = 0; i < 80; ++i) {
    const char* term = i == 50      ? " + abs(p)"
                       : i % 7 == 0 ? " - 3.0*big"
                       : i % 7 == 3 ? " + 3.0*big"
                                    : " + p";
    plain += term;
    enclosed += term;
  }
  Instance instance = flatten(
      fmt::format("float: p = 0.01; float: big = 1e9; bool: is_same = {} = {};", plain, enclosed));
  EXPECT_EQ(instance.evaluate("is_same"), true);
}

TEST(PlainDeclarations, MeanWhatTheirCodeDoes) {
  const std::array arrays{"",
                          "",
                          "array[@2..3] of ",
                          "array[@-1..0, 1..3] of ",
                          "array[@3..2] of ",
                          "array[@1..1100] of "};
  const std::array types{"var @1..5",     "var @{4, -1, 2, 2}", "var @{3}",
                         "var @5..1",     "var @-0.5..2.0",     "var @1.5..1.5",
                         "var @2.0..1.0", "var @{0.5, 2.0}",    "var @1..infinity",
                         "var opt @1..2", "var set of @1..2",   "var @1..2.5"};
  for (const std::string array : arrays) {
    for (const std::string type : types) {
      std::string plain = array + type + ": x :: add_to_output;";
      std::string computed = plain;
      std::erase(plain, '@');
      for (std::size_t at = 0; (at = computed.find('@')) != std::string::npos;) {
        computed.insert(computed.find_first_of(computed[at + 1] == '{' ? ":" : ":,]", at),
                        " endif");
        computed.replace(at, 1, "if false then {} else ");
      }
      EXPECT_EQ(flatzinc_or_message(plain), flatzinc_or_message(computed)) << plain;
    }
  }
  const Instance instance = flatten("array[1..2] of var {1, 5}: a; var 0.5..1.0: f;");
  EXPECT_PRED2(contains, instance.bytecode(), "array[1..2] of var {1,5}: a\nvar 0.5..1.0: f\n");
}

TEST(PlainDeclarations, AMissingValueIsPutDownToItsDeclaration) {
  const Program program = Program::from_string("int: twice = 2 * n;\n  int: n;");
  EXPECT_REPORT(EvaluationError, Instance{program}, ":2:8: error: the parameter `n` has no value");
  EXPECT_EQ(Instance(program, Data::from_dzn("n = 4;")).evaluate("twice"), 8);
}

TEST(NamedItems, AreRepeatedItemsToo) {
  std::string model = "array[1..99] of var 0..99: x;\n";
  for (int i = 1; i < 100; ++i)
    model += fmt::format("constraint :: \"at least {0}\" x[{0}] >= {0};\n", i);
  Instance instance = flatten(model);
  EXPECT_PRED2(contains, instance.bytecode(), "call_item");
  for (int i = 1; i < 100; ++i) ASSERT_EQ(instance.variable("x")[i].min(), i);
  EXPECT_REPORT(SyntaxError, flatten(model + "constraint :: \"\\q\" x[1] >= 1;"), ":101:");
}

TEST(LongLets, EachNameMeansItsInnermostDeclaration) {
  std::string locals;
  for (int i = 0; i < 100; ++i) locals += fmt::format("int: a{0} = {0};", i);
  Instance instance = flatten("int: a50 = -1; function int: outer(int: p = a50) = p;");
  const auto value_of = [&](const std::string& body) {
    return instance.evaluate(fmt::format("let {{ {} }} in {}", locals, body));
  };
  EXPECT_EQ(value_of("a3 + a99"), 102);
  EXPECT_EQ(value_of("(let { int: a3 = 1000; int: a50 = a3 } in a3 + a50) + a3 + a50"), 2053);
  EXPECT_EQ(value_of("outer()"), -1);
  locals += "int: a77 = 0;";
  EXPECT_REPORT(TypeError, value_of("0"), "`a77` is already declared in this `let`");
}

}  // namespace
}  // namespace nanozinc
