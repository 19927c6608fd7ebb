// Input that is huge, deep or endless works, or is refused by name and place.
#include <fmt/core.h>
#include <pthread.h>

#include <functional>

#include "fixtures.hpp"

namespace nanozinc {
namespace {

void on_small_stack(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, std::size_t{256} << 10U);
  const auto run = [](void* argument) -> void* {
    EXPECT_NO_THROW((*static_cast<std::function<void()>*>(argument))());
    return nullptr;
  };
  pthread_t thread{};
  ASSERT_EQ(pthread_create(&thread, &attributes, run, &work), 0);
  pthread_join(thread, nullptr);
  pthread_attr_destroy(&attributes);
}

/// The pattern so many times, with {0} counting from 1 and {1} from 2.
std::string repeated(std::string_view pattern, int count) {
  std::string text;
  for (int i = 1; i <= count; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
  return text;
}

void expect_value(const std::string& model, int value) {
  on_small_stack([&] {
    Instance instance = flatten(model);
    const Solution solution = solve(instance);
    EXPECT_EQ(instance.evaluate("result", solution).as_int(), value);
    EXPECT_FALSE(instance.flatzinc().empty());
  });
}

template <typename Expected>
void expect_refusal(const std::string& items, const std::string& reason, Limits limits = {}) {
  on_small_stack([&] {
    Instance instance(Program::from_string("var 1..3: x;"), {}, {.limits = limits});
    const std::string before = instance.dump();
    const std::string report = report_of<Expected>([&] { instance.add(items); });
    EXPECT_PRED2(contains, report.substr(0, 300), reason);
    EXPECT_TRUE(report.starts_with("<added>:1:")) << report.substr(0, 300);
    EXPECT_EQ(instance.dump(), before);
    instance.add("constraint forall(i in 1..5000)(x != 2 * i);");
    EXPECT_EQ(count_solutions(instance), 2U);
  });
}

TEST(Large, SumOfAHundredThousandTerms) {
  expect_value("array[1..100000] of var 0..1: x; var 100000..100001: result = 0" +
                   repeated(" + x[{0}]", 100'000) + ";",
               100'000);
}

TEST(Large, TwentyThousandConjuncts) {
  expect_value("array[1..20000] of var 0..2: x; var int: result = sum(x); constraint true" +
                   repeated(" /\\ x[{0}] > 1", 20'000) + ";",
               40'000);
}

TEST(Large, ManyConstraintItemsAndWrittenOutMembers) {
  const std::string steps = "array[1..301] of var 0..300: x; var int: result = x[301];" +
                            repeated("constraint let {{ int: i = {0} }} in x[i] < x[{1}];\n", 300);
  expect_value(steps, 300);
  EXPECT_EQ(flatten(steps + "constraint x[1] = 1;").failure_location()->line, 301);
  expect_value("enum E = {A, B}; array[int, int] of E: m = [|" + repeated(" A, B, B |", 10) +
                   "]; int: result = sum(m[.., 2]) + 100 * card(index_set_1of2(m));",
               1020);
}

TEST(Large, RecursionFiftyThousandDeep) {
  expect_value(R"(function var int: f(var int: x, int: n) =
                    if n = 0 then x else max(f(x, n - 1), n mod 7) endif;
                  var 0..9: result; constraint f(result, 50000) = 8;)",
               8);
  expect_value(R"(function int: count_up(array[int] of int: a) =
                    if length(a) = 0 then 0 else 1 + count_up(a[2..length(a)]) endif;
                  int: result = count_up([0 | i in 1..5000]);)",
               5000);
}

TEST(Large, DomainTwoBillionWide) {
  expect_value(
      "var -1000000000..1000000000: result; constraint result * result = 49;"
      "constraint result != 7;",
      -7);
}

TEST(Large, DeepNestingAndLongChainsOfFunctions) {
  expect_value(
      "var 5..5: x; var int: result = " + repeated("abs(", 3000) + "x" + repeated(")", 3000) + ";",
      5);
  expect_value("int: n = 2500; int: result = if n = 0 then 0" +
                   repeated(" elseif n = {0} then {1}", 3000) + " else 0 endif;",
               2501);
  expect_value(repeated("function int: f{0}(int: x) = f{1}(x) + 1;", 3000) +
                   "function int: f3001(int: x) = x; int: result = f1(0);",
               3000);
}

TEST(Limits, Nesting) {
  const int million = 1'000'000;
  for (const char* opening : {"(", "[", "not ", "f(", "let {{}} in ", "if true then "}) {
    expect_refusal<SyntaxError>("int: a = " + repeated(opening, million), "nesting limit is 10000");
  }
  expect_refusal<SyntaxError>("int: a = b" + repeated("[1]", million), "nesting limit");
  expect_refusal<SyntaxError>(repeated("tuple(", million), "nesting limit");
  EXPECT_REPORT(SyntaxError,
                flatten("int: a;", Data::from_json("{\"a\":" + repeated("[", million))),
                "nesting limit");
  EXPECT_REPORT(SyntaxError, Program::from_string("int: a = ((((1))));", {.nesting_limit = 3}),
                "limit is 3 levels");
}

TEST(Limits, Recursion) {
  const std::string endless = "function int: f(int: n) = f(n + 1) + 1; int: a = f(0);";
  expect_refusal<EvaluationError>(endless, "recursion limit of 1000000");
  expect_refusal<EvaluationError>(endless, "recursion limit of 100", {.recursion = 100});
}

TEST(Limits, ArraySize) {
  for (const char* items :
       {"array[1..100000000000] of var bool: b;", "array[1..1000000, 1..100000] of var 1..2: b;",
        "array[int] of int: a = set2array(1..100000000000);"}) {
    expect_refusal<EvaluationError>(items, "limit of 50000000");
  }
  expect_refusal<EvaluationError>("any: a = [i | i in 1..100000000000];", "limit of 1000",
                                  {.array_size = 1000});
}

TEST(Limits, Memory) {
  for (const char* items :
       {"constraint forall(i in 1..1000000000)(let { var 0..9: y } in x * y != i);",
        "function int: f(array[int] of int: a) = f(a ++ [1]) + 1; int: n = f([0]);",
        "function string: f(string: s) = f(s ++ s); string: text = f(\"a\");",
        "any: a = [([j | j in 1..10000], i) | i in 1..1000000];",
        "include \"globals.mzn\"; constraint regular([x, x], \".* 1 .{40}\");"}) {
    expect_refusal<EvaluationError>(items, "memory limit of 8 MiB", {.memory = 8U << 20U});
  }
}

TEST(Limits, TemporariesDoNotCountAgainstMemory) {
  Instance instance(Program::from_string(""), {}, {.limits = {.memory = 8U << 20U}});
  EXPECT_EQ(instance.evaluate("sum(i in 1..2000)(length(sort([j | j in 1..1000])))"), 2'000'000);
}

TEST(Limits, ValuesAndTypesThatHoldTheirOwnKind) {
  expect_refusal<EvaluationError>(
      "annotation w(ann: a); function ann: f(int: n) = if n = 0 then bounds else w(f(n - 1)) endif;"
      "solve :: f(100000) satisfy;",
      "nested deeper than the limit of 200");
  expect_refusal<TypeError>(
      "type T1 = int;" + repeated("type T{1} = tuple(T{0}, T{0});", 60) + "var T60: t;",
      "100000 fields");
}

TEST(Limits, MemoryOfAPoppedScopeIsFreeAgain) {
  Instance instance(Program::from_string(""), {}, {.limits = {.memory = 16U << 20U}});
  instance.add("array[1..300] of var 1..999: x;");
  instance.push();
  for (const char* name : {"a", "b", "c", "d", "e", "f", "g", "h"}) {
    instance.add(std::string("array[int] of int: ") + name + " = [i | i in 1..100000];");
  }
  instance.pop();
  instance.add("constraint forall(i, j in 1..300 where i < j)(x[i] + i != x[j]);");
  EXPECT_EQ(FlatProgram(instance).constraints().size(), 300U * 299 / 2);
}

}  // namespace
}  // namespace nanozinc
