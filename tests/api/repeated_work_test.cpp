// What is compiled or evaluated once and then reused, against brute force.
#include <fmt/format.h>

#include <algorithm>

#include <random>
#include "../random/small_models.hpp"

#include "fixtures.hpp"

namespace nanozinc {
namespace {

using small_models::draw;
using small_models::Point;

/// So many lines that patterns are looked for after them.
std::string seventy_items() {
  std::string text;
  for (int line = 0; line < 70; ++line) text += "constraint true;\n";
  return text;
}

TEST(RepeatedItems, EachHasItsOwnIntegers) {
  std::mt19937 random(1);
  unsigned with_pattern = 0;
  const unsigned cases = small_models::cases(150);
  for (unsigned round = 0; round < cases; ++round) {
    const small_models::Rule rule = small_models::random_rule(random);
    std::string model = small_models::declarations + seventy_items();
    for (int copy = 0; copy < 5; ++copy) {
      std::string other = rule.text;
      for (char& letter : other) {
        if (std::isdigit(letter) != 0) letter = static_cast<char>('0' + draw(random, 1, 4));
      }
      model += fmt::format("constraint 1 = 1 \\/ ({});\n", other);
    }
    Instance instance = flatten(model + fmt::format("constraint 0 = 1 \\/ ({});", rule.text));
    with_pattern += contains(instance.bytecode(), "constraint") ? 1 : 0;
    ASSERT_EQ(points_of(instance), small_models::brute_force({rule})) << rule.text;
  }
  EXPECT_GT(with_pattern, cases / 2);
}

TEST(RepeatedItems, EachHasItsOwnNames) {
  const std::string names =
      "var int: v1 = x[1]; var int: v2 = x[2]; var int: v3 = x[3];"
      "var int: v4 = x[4]; int: fixed = 1;";
  std::mt19937 random(3);
  unsigned with_pattern = 0;
  const unsigned cases = small_models::cases(150);
  for (unsigned round = 0; round < cases; ++round) {
    const small_models::Rule rule = small_models::random_rule(random);
    const auto with_names = [&rule](const std::function<std::string(char)>& name_for) {
      std::string text = rule.text;
      for (std::size_t at = 0; (at = text.find("x[", at)) != std::string::npos; ++at) {
        if (text[at + 3] == ']' && std::isdigit(text[at + 2]) != 0)
          text.replace(at, 4, name_for(text[at + 2]));
      }
      return text;
    };
    std::string model = small_models::declarations + names + seventy_items();
    for (int copy = 0; copy < 8; ++copy) {
      model += fmt::format("constraint 1 = 1 \\/ ({});\n", with_names([&](char /*index*/) {
                             return std::array{"v1", "v2", "v3", "fixed"}.at(draw(random, 0, 3));
                           }));
    }
    const std::string last = with_names([](char index) { return std::string{'v', index}; });
    Instance instance = flatten(model + fmt::format("constraint 0 = 1 \\/ ({});", last));
    with_pattern += contains(instance.bytecode(), "constraint") ? 1 : 0;
    ASSERT_EQ(points_of(instance), small_models::brute_force({rule})) << last;
  }
  EXPECT_GT(with_pattern, cases / 2);
}

TEST(RepeatedItems, NamesMayDifferInType) {
  std::string model = R"(var 0..9: x; var 0.0..9.0: y; var bool: b; enum Step = {One, Two, Three};
    int: two = 2; string: text = "a"; int: shown :: output_only = 1; function int: seven = 7;)" +
                      seventy_items();
  for (int line = 0; line < 5; ++line) model += "constraint x <= x;\n";
  Instance instance = flatten(model + "constraint Three <= x; constraint x <= seven;" +
                              "constraint two <= y; constraint One <= b;");
  EXPECT_EQ(instance.variable("x").min(), 3);
  EXPECT_EQ(instance.variable("x").max(), 7);
  EXPECT_PRED2(contains, instance.flatzinc(), "var 2.0..9.0: y");
  EXPECT_EQ(instance.variable("b").min(), true);
  EXPECT_REPORT(TypeError, flatten(model + "constraint x <= z;"), ":77:17: error: `z` is not");
  EXPECT_REPORT(TypeError, flatten(model + "constraint x <= text;"), ":77:12:");
  EXPECT_REPORT(TypeError, flatten(model + "constraint x <= shown;"), "`shown` is `output_only`");
}

std::string flatzinc_or_error(const std::string& model) {
  try {
    return flatten(model).flatzinc();
  } catch (const Error& error) {
    return fmt::format("{}:{}: {}", error.location().line, error.location().column,
                       error.message());
  }
}

// An item with a comment of its own is spelt like no other, so its tokens are read.
TEST(RepeatedItems, ThoseThatAreSpeltAlikeMeanWhatTheirTokensDo) {
  const std::array forms{"{0} + v[{1}] <= 2{2}0",    "b \\/ not {0} > {1}", "b \\/ {0} > {1}",
                         "b \\/ v[{1}] in {2}..{0}", "{1}<=v[{2}]+{0} ",    "{2}div 1 <= {0}"};
  const std::array usual{"1", "2", "3", "x", "y", "n"};
  const std::array odd{"0",    "01",     "0x2", "1e0", "1.5", "true",
                       "not",  "assume", "'x'", "x_",  "_",   "-1",
                       "v[1]", "",       "x y", "<>",  "Two", "99999999999999999"};
  unsigned flattened = 0;
  const unsigned cases = small_models::cases(300);
  for (unsigned seed = 0; seed < cases; ++seed) {
    std::mt19937 random(seed);
    std::string alike =
        "var 1..9: x; var 2..8: y; int: n = 2; var bool: b; enum E = {One, Two};"
        "array[1..9] of var 0..9: v;" +
        seventy_items();
    std::string unlike = alike;
    const int odd_line = draw(random, 20, 45);
    for (int line = 0; line < 40; ++line) {
      std::array<std::string, 3> operands{
          usual.at(draw(random, 2, 5)), usual.at(draw(random, 0, 2)), usual.at(draw(random, 0, 1))};
      if (line == odd_line) operands.at(draw(random, 0, 2)) = odd.at(random() % odd.size());
      const std::string condition =
          fmt::format(fmt::runtime(forms.at((seed + draw(random, 0, 2)) % forms.size())),
                      operands[0], operands[1], operands[2]);
      alike += fmt::format("constraint /*00*/ {};\n", condition);
      unlike += fmt::format("constraint /*{:02}*/ {};\n", line, condition);
    }
    const std::string outcome = flatzinc_or_error(alike);
    ASSERT_EQ(outcome, flatzinc_or_error(unlike)) << alike;
    flattened += contains(outcome, "solve") ? 1 : 0;
  }
  EXPECT_GT(flattened, cases / 4);
}

TEST(RepeatedItems, ThousandsKeepTheirOrderAndOperands) {
  constexpr int count = 1500;
  std::string model = "enum Level = {Low} ++ Higher(1..2) ++ {Top};\n";
  for (int i = 0; i < count; ++i) {
    const std::string bound = i % 100 == 0 ? "Top" : i % 2 == 0 ? "Low" : std::to_string(i);
    model += fmt::format("constraint {} <= x{};\n", bound, i);
  }
  for (int i = 0; i < count; ++i) model += fmt::format("var 0..{}: x{};\n", count + i, i);
  Instance instance = flatten(model);
  for (int i = 0; i < count; ++i) {
    const Variable x = instance.variable(fmt::format("x{}", i));
    ASSERT_EQ(x.min(), i % 100 == 0 ? 4 : i % 2 == 0 ? 1 : i);
    ASSERT_EQ(x.max(), count + i);
  }
}

TEST(PlainDeclarations, NeedNoCodeAndGoWithTheirScope) {
  Instance instance = flatten(
      "int: twice = 2 * n; int: n; var -3..4: x; var bool: b; var int: free;"
      "constraint free = x + twice;",
      Data::from_dzn("n = -7;"));
  EXPECT_PRED2(contains, instance.bytecode(), "int: n = -7\nvar -3..4: x\nvar bool: b\n");
  EXPECT_EQ(instance.variable("free").min(), -17);
  EXPECT_EQ(count_solutions(instance), 16U);
  for (const int greatest : {2, 5}) {
    const Scope scope(instance);
    instance.add(fmt::format("var 1..{0}: y; int: m = {0};", greatest));
    EXPECT_EQ(instance.evaluate("m + n"), greatest - 7);
    EXPECT_EQ(count_solutions(instance), 16U * greatest);
  }
  EXPECT_EQ(flatten("var 1..2: x;\nvar 3..2: y;").failure_location().value().line, 2);
}

std::string bounds_on_lines_72_to_80() {
  std::string text = "array[1..9] of var 0..9: x;\n" + seventy_items();
  for (int i = 1; i <= 9; ++i) text += fmt::format("constraint x[{}] + -1 >= {};\n", i, i - 2);
  return text;
}

TEST(RepeatedItems, AFailureIsPutDownToItsOwnLine) {
  Instance sound = flatten(bounds_on_lines_72_to_80());
  EXPECT_EQ(sound.variable("x")[9].min(), 8);
  const Instance failed = flatten(bounds_on_lines_72_to_80() + "constraint x[10] + -1 >= 0;");
  EXPECT_EQ(failed.failure_location().value().line, 81);
}

TEST(RepeatedItems, AnErrorIsPutDownToItsOwnLine) {
  std::string model = "var 0..9: x;\n" + seventy_items();
  for (const int power : {1, 2, 3, 4, 5, 99}) {
    model += fmt::format("constraint x <= pow(7, {});\n", power);
  }
  EXPECT_REPORT(EvaluationError, flatten(model), ":77:");
}

TEST(RepeatedItems, AnErrorShowsTheCallThatTheItemMakes) {
  std::string model = "array[1..2] of var 0..9: a; array[2..3] of var 0..9: b;\n" + seventy_items();
  for (int line = 0; line < 5; ++line) model += "constraint a = a;\n";
  EXPECT_REPORT(EvaluationError, flatten(model + "constraint a = b;"),
                "in =, called at <model>:77:12");
}

struct Condition {
  std::string text;
  std::function<bool(const Point&, int i, int j)> holds;
};

/// It reads one of the two loop variables, and is undefined for some of its values.
Condition random_condition(std::mt19937& random) {
  static constexpr std::array a{2, -1, 0, 1};
  const bool is_outer = draw(random, 0, 2) > 0;
  const int shift = draw(random, 0, 2);
  const int bound = draw(random, -1, 1);
  const auto with = [&](std::string_view form, auto holds) {
    return Condition{
        fmt::format(fmt::runtime(form), is_outer ? "i" : "j", shift, bound),
        [=](const Point& x, int i, int j) { return holds(x, (is_outer ? i : j) + shift); }};
  };
  using P = const Point&;
  switch (draw(random, 0, 6)) {
    case 0:
      return with("x[{} + {}] <= {}", [=](P x, int k) { return k <= 4 && x[k - 1] <= bound; });
    case 1: return with("a[{} + {}] > {}", [=](P, int k) { return k <= 4 && a.at(k - 1) > bound; });
    case 2:
      return with("sum(k in 0..1)(a[{} + {} + k]) > {}",
                  [=](P, int k) { return k <= 3 && a.at(k - 1) + a.at(k) > bound; });
    case 3:
      return with("x[1] div ({} + {} - 2) >= {}",
                  [=](P x, int k) { return k != 2 && x[0] / (k - 2) >= bound; });
    case 4:
      return with("min(x[{} + {}..4]) > {}", [=](P x, int k) {
        return k <= 4 && *std::min_element(x.begin() + k - 1, x.end()) > bound;
      });
    case 5:
      return with("sort(a)[min(({} + {})..4)] <= x[3] + {}",
                  [=](P x, int k) { return k <= 4 && k - 2 <= x[2] + bound; });
    default:
      return with("x[x[2] + {} + {}] != {}", [=](P x, int k) {
        return x[1] + k >= 1 && x[1] + k <= 4 && x[x[1] + k - 1] != bound;
      });
  }
}

template <typename Test>
bool quantify(bool is_forall, Test test) {
  const std::array range{1, 2, 3};
  return is_forall ? std::ranges::all_of(range, test) : std::ranges::any_of(range, test);
}

// A comment makes the item long enough for its conditions to be shared.
std::string long_item(const std::string& condition) {
  return "constraint /*" + std::string(3000, ' ') + "*/ " + condition + ";";
}

TEST(RepeatedConditions, GiveTheProgramOfAShortItem) {
  const std::string model = "array[1..3] of var 0..3: x; array[1..3] of var bool: b;";
  int with_functions = 0;
  for (unsigned seed = 0; seed < 100; ++seed) {
    std::mt19937 random(seed);
    std::vector<std::string> made = {"b[1]",
                                     "(x[1] < x[2])",
                                     "b[x[3]]",
                                     "(x[2] div x[1] = 1)",
                                     seed % 4 == 0 ? "exists(i in 1..2)(x[i] = 2)" : "b[2]",
                                     "(\")\" = \"(\")"};
    const auto any = [&] { return made[made.size() - 1 - random() % 6]; };
    while (made.size() < 15) {
      constexpr const char* connectives[] = {" /\\ ", " \\/ ", " /\\ not ", " xor "};
      const std::string left = any();
      const char* connective = connectives[random() % 4];
      made.push_back("(" + left + connective + any() + ")");
    }
    const std::string last = made.back().size() < 450 ? made.back() : made[9];
    const std::string condition = last + " + " + last + " + " + last + " + " + last + " >= x[3]";
    for (const std::string& item : {condition, "not " + last + " \\/ (" + condition + ")",
                                    "(" + condition + ") -> " + last}) {
      const Instance shared = flatten(model + long_item(item));
      EXPECT_EQ(shared.dump(), flatten(model + "constraint " + item + ";").dump()) << item;
      with_functions += contains(shared.bytecode(), "repeated condition") ? 1 : 0;
    }
  }
  EXPECT_GT(with_functions, 50);
}

const std::string padding(100, ' ');

TEST(RepeatedConditions, EachHasItsOwnAnonymousVariable) {
  const std::string open = "(x > 0 /\\ exists([x > 1, _])" + padding + ")";
  Instance instance =
      flatten("var 1..2: x;" + long_item(open + " + " + open + " + " + open + " = 1"));
  EXPECT_TRUE(contains(instance.bytecode(), "repeated condition"));
  EXPECT_TRUE(GecodeSolver(instance).solve().solution);
}

TEST(RepeatedConditions, AreReadFromTheIncumbent) {
  Instance instance = flatten("var 3..3: x; var 0..9: y; var 0..9: z; constraint z > y + 8;");
  instance.add("var 0..9: total; var 0..1: w; solve maximize w;");
  instance.set_incumbent(solve(instance));
  const std::string held = "sol((w > y /\\ z > x" + padding + "))";
  instance.add(long_item("total = " + held + " + " + held + " + " + held));
  EXPECT_EQ(instance.variable("total").min(), 3);
}

TEST(RepeatedConditions, FollowTheNamesAroundThem) {
  const std::string test = "(number > 1 /\\ number < 3 /\\ number != 1000)";
  const std::string thrice = test + " + " + test + " + " + test;
  Instance instance = flatten("int: number = 2; var int: total;" +
                              long_item("total = " + thrice + " + 10 * sum(number in 1..4)(" +
                                        thrice + " + 0) + " + "100 * let { int: number = 7 } in (" +
                                        thrice + " + string_length(\"\\(" + test + ")\"))"));
  EXPECT_EQ(instance.variable("total").min(), 3 + 30 + 500);
}

TEST(LoopInvariants, AreWorkedOutAgainWhenTheyChange) {
  std::mt19937 random(2);
  for (unsigned round = 0; round < small_models::cases(300); ++round) {
    const Condition left = random_condition(random);
    const Condition right = random_condition(random);
    const bool is_outer_all = draw(random, 0, 1) == 1;
    const bool is_inner_all = draw(random, 0, 1) == 1;
    const int connective = draw(random, 0, 2);
    const std::string text =
        fmt::format("{}(i in 1..3)({}(j in 1..3)(({}) {} ({})))",
                    is_outer_all ? "forall" : "exists", is_inner_all ? "forall" : "exists",
                    left.text, std::array{"\\/", "/\\", "xor"}.at(connective), right.text);
    const auto holds = [&](const Point& x) {
      return quantify(is_outer_all, [&](int i) {
        return quantify(is_inner_all, [&](int j) {
          const bool one = left.holds(x, i, j);
          const bool other = right.holds(x, i, j);
          return std::array{one || other, one && other, one != other}.at(connective);
        });
      });
    };
    Instance instance =
        flatten(fmt::format("{} array[1..4] of int: a = [2, -1, 0, 1]; constraint {};",
                            small_models::declarations, text));
    ASSERT_EQ(points_of(instance), small_models::brute_force({{text, holds}})) << text;
  }
}

TEST(LoopInvariants, AreNotEvaluatedUnlessTheyAreReached) {
  Instance instance = flatten(R"(
    int: huge = 4000000000;
    var 0..9: x;
    constraint forall(i in 1..2, j in 1..3 where j > 3)(x <= huge * huge * i);
    constraint forall(i in 1..2, j in 1..3)(x >= uniform(i, i) * 3 - j);)");
  EXPECT_EQ(instance.variable("x").min(), 5);
}

TEST(LoopInvariants, IncludeWhatWalksAnArrayOrASet) {
  const Instance instance(Program::from_string(
      "array[int] of int: a = [3, 1, 2]; int: n = sum(i in 1..3)(i * max(a) + max({e | e in a}));",
      {.keep_microzinc = true}));
  // Only a value that is remembered is given a name here.
  EXPECT_PRED2(contains, instance.microzinc(), "= array_max:");
  EXPECT_PRED2(contains, instance.microzinc(), "= set_max:");
}

TEST(Products, AConstantGivenForAVariableIsACoefficient) {
  Instance instance = flatten(R"(
    array[1..2] of var 0..9: x;
    predicate within(array[int] of var int: cost, array[int] of var int: amount) =
      sum(i in 1..2)(cost[i] * amount[i]) <= 7;
    constraint within([2, x[2]], [x[1], 3]);)");
  EXPECT_EQ(instance.statistics().constraints, 1U);
  EXPECT_EQ(count_solutions(instance), 8U);
}

TEST(Export, WritesNumbersOfEveryLength) {
  for (std::int64_t power = 1; power < 1'000'000'000'000'000'000; power *= 10) {
    for (const std::int64_t bound : {power, 10 * power - 1, power + power / 3}) {
      EXPECT_PRED2(contains, flatten(fmt::format("var -{0}..{0}: x;", bound)).flatzinc(),
                   fmt::format("var -{0}..{0}: x", bound));
    }
  }
}

TEST(RepeatedCall, TakesAnOverloadThatWasAddedSinceForAsLongAsThatLasts) {
  Instance instance = flatten("var 0..9: x; predicate limit(var int: n) = x <= n;");
  const Predicate limit = instance.predicate("limit");
  const auto solutions_under_limit = [&] {
    const Scope scope(instance);
    instance.call(limit, 3);
    return count_solutions(instance);
  };
  for (int round = 0; round < 3; ++round) EXPECT_EQ(solutions_under_limit(), 4U);
  {
    const Scope scope(instance);
    instance.add("predicate limit(int: n) = x > n;");
    for (int round = 0; round < 3; ++round) EXPECT_EQ(solutions_under_limit(), 6U);
  }
  EXPECT_EQ(solutions_under_limit(), 4U);
}

}  // namespace
}  // namespace nanozinc
