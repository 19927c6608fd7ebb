// The quick ways of compiling and evaluating give what the general ones give.
#include <fmt/format.h>

#include <random>
#include <set>

#include "fixtures.hpp"

namespace nanozinc {
namespace {

const std::string bound = "constraint x < sol(x) /\\ x >= step(1);";

TEST(RepeatedText, IsCompiledNoMoreAndReadsTheNewIncumbent) {
  Instance instance = flatten("var 0..20: x; function int: step(var int: a) = 2;");
  instance.add("solve :: int_search([x], input_order, indomain_max) satisfy;");
  instance.set_incumbent(solve(instance));
  for (int round = 0; round < 6; ++round) {
    const Scope scope(instance);
    const std::string code = instance.bytecode();
    instance.add(bound);
    EXPECT_EQ(instance.bytecode() == code, round >= 2);
    EXPECT_EQ(instance.variable("x").max(), 19 - round);
    instance.set_incumbent(solve(instance));
  }
}

TEST(RepeatedText, FollowsWhatIsDeclaredLater) {
  Instance instance = flatten("var 0..20: x; function int: step(var int: a) = 2;");
  const auto least_under = [&instance](const std::string& declarations) {
    const Scope scope(instance);
    instance.add(declarations);
    instance.add("constraint x >= step(1);");
    return instance.variable("x").min();
  };
  for (int round = 0; round < 4; ++round) EXPECT_EQ(least_under(""), 2);
  for (int step = 3; step < 8; ++step) {
    EXPECT_EQ(least_under(fmt::format("function int: step(int: a) = {};", step)), step);
    EXPECT_EQ(least_under(""), 2);
  }
  instance.add("function int: step(int: a) = 9;");
  for (int round = 0; round < 4; ++round) EXPECT_EQ(least_under(""), 9);
}

TEST(RepeatedText, GoesWithTheScopeThatDeclaredItsNames) {
  Instance instance = flatten("var 0..20: x;");
  for (int limit = 5; limit < 8; ++limit) {
    const Scope outer(instance);
    instance.add(fmt::format("int: limit = {};", limit));
    for (int round = 0; round < 4; ++round) {
      const Scope inner(instance);
      instance.add("constraint x <= limit;");
      EXPECT_EQ(instance.variable("x").max(), limit);
    }
  }
  const Scope scope(instance);
  EXPECT_REPORT(TypeError, instance.add("constraint x <= limit;"), "limit");
}

TEST(FixedSet, HasExactlyItsMembers) {
  std::mt19937 random(1);
  Instance instance = flatten("");
  for (int run = 0; run < 200 * test_scale(); ++run) {
    const int least = static_cast<int>(random() % 200) - 100;
    std::set<int> members{least, least + 60 + static_cast<int>(random() % 8)};
    for (auto count = random() % 200; count > 0; --count)
      members.insert(least + static_cast<int>(random() % 64));
    const Value found = instance.evaluate(
        fmt::format("let {{ set of int: s = {{{}}} }} in [i | i in -300..300 where i in s /\\ "
                    "not (i + 4611686018427387904 in s)]",
                    fmt::join(members, ",")));
    EXPECT_EQ(found.as<std::vector<int>>(), std::vector<int>(members.begin(), members.end()));
  }
}

std::string repeated(const std::string& text, int times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

TEST(ArrayOfNames, KeepsTheirTypesAndPlaces) {
  Instance instance = flatten(fmt::format(
      "enum Tone = {{low, mid, high}}; var 0..1: u; var 0..1: v; float: half = 0.5; int: one = 1;"
      "array[1..200, 1..2] of Tone: tones = [|{}mid, high |];"
      "array[int] of bool: flags = [{}];"
      "array[int] of float: weights = [{}];"
      "constraint sum([{}]) = 200;",
      repeated("high, low % a comment\n| ", 199), repeated("true, false, false,", 100),
      repeated("half, one, ", 200), repeated("u, u, v, ", 100)));
  EXPECT_EQ(instance.evaluate("show(tones[199..200, ..])").as<std::string>(),
            "[high, low, mid, high]");
  EXPECT_EQ(instance.evaluate("count(flags)").as_int(), 100);
  EXPECT_EQ(instance.evaluate("sum(weights)").as<double>(), 300.0);
  EXPECT_EQ(solve(instance)["u"].as_int(), 1);
  EXPECT_EQ(count_solutions(instance), 1U);
  EXPECT_REPORT(TypeError, instance.add("any: t = [" + repeated("low, ", 300) + "\nnone];"), ":2");
  EXPECT_THROW(instance.add("any: t = [" + repeated("low, ", 300) + "then];"), SyntaxError);
  EXPECT_THROW(instance.add("any: t = [|" + repeated("low, mid |", 300) + "low |];"), SyntaxError);
}

TEST(LineOfAMatrix, IsMadeAnewAfterAPop) {
  Instance instance = flatten(
      "array[1..2, 1..3] of int: m = [| 1, 2, 3 | 40, 50, 60 |]; var 1..3: j; var 1..2: i;"
      "var int: y; array[1..2] of int: other = [7, 9];");
  for (int round = 0; round < 3; ++round) {
    for (const auto& [value, least, most] :
         {std::tuple("m[2, j]", 40, 60), std::tuple("other[i]", 7, 9), std::tuple("m[i, 2]", 2, 50),
          std::tuple("m[1, j]", 1, 3)}) {
      const Scope scope(instance);
      instance.add(fmt::format("constraint y = {};", value));
      EXPECT_EQ(instance.variable("y").min(), least) << value;
      EXPECT_EQ(instance.variable("y").max(), most) << value;
    }
  }
}

TEST(LargeArgument, IsHeldToANarrowerDomainAndAgainAfterAPop) {
  Instance instance = flatten(
      "array[1..300] of var 0..9: x; predicate wide(array[int] of var 0..9: a) = true;"
      "predicate narrow(array[int] of var 0..4: a) = true; var int: last = x[300];");
  for (int round = 0; round < 2; ++round) {
    const Scope scope(instance);
    instance.add("constraint wide(x);");
    EXPECT_EQ(instance.variable("last").max(), 9);
    instance.add("constraint narrow(x) /\\ narrow(x);");
    EXPECT_EQ(instance.variable("last").max(), 4);
  }
}

TEST(RepeatedCall, IsResolvedByItsTypesAndByWhoMakesIt) {
  std::string model = "enum E = {A, B, C}; function int: abs(int: a) = 100; var 1..3: x;";
  for (int i = 0; i < 40; ++i) model += fmt::format("int: n{0} = max({0}, 2) + abs(-1);", i);
  model += "E: e = max(A, C); float: f = max(1, 2.5); var int: y = max(x, 2); var int: z = abs(x);";
  Instance instance = flatten(model);
  EXPECT_EQ(instance.evaluate("n39").as_int(), 139);
  EXPECT_EQ(instance.evaluate("show(e)").as<std::string>(), "C");
  EXPECT_EQ(instance.evaluate("f").as<double>(), 2.5);
  EXPECT_EQ(instance.variable("y").min(), 2);
  EXPECT_EQ(instance.variable("z").max(), 3);
  EXPECT_REPORT(TypeError, flatten(model + "E: wrong = max(1, 2);"), "`E`");
}

TEST(PlainSum, KeepsItsRangePast64Bits) {
  Instance instance = flatten(
      "int: big = 2147483647; array[1..4] of var 0..big: x; var 0..1: y;"
      "constraint sum(i in 1..4)(big * x[i]) + y <= 2 * big;");
  EXPECT_EQ(instance.evaluate("ub(x[4])").as_int(), 2);
}

TEST(Column, IsTheSameEachTimeAndApartFromOtherSlices) {
  Instance instance = flatten("any: m = array2d(2..4, 0..1, [1, 2, 3, 4, 5, 6]);");
  EXPECT_EQ(instance
                .evaluate("[sum(m[.., j]) | k in 1..2, j in 0..1] ++ [sum(m[3..4, 1]), "
                          "m[.., 1][2], m[.., 1..1][4, 1]]")
                .as<std::vector<int>>(),
            (std::vector{9, 12, 9, 12, 10, 2, 6}));
}

}  // namespace
}  // namespace nanozinc
