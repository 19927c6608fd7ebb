// Each phase must ask `should_stop` while it works. The tests count the asks, and not time.
#include "fixtures.hpp"

namespace nanozinc {
namespace {

std::string repeated(const std::string& text, int count = 50'000) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

bool always() { return true; }

// Each text ends in a fault, which a reader that went on would report.
TEST(Stopping, ReachesTheReaders) {
  EXPECT_THROW(Program::from_string(repeated("constraint true;") + "?", {.should_stop = always}),
               InterruptedError);
  const Program program = Program::from_string("array[int] of int: a;");
  for (const Data& data : {Data::from_dzn("a = [" + repeated("1,") + "?"),
                           Data::from_json("{\"a\": [" + repeated("1,") + "?")}) {
    EXPECT_THROW(Instance(program, data, {.should_stop = always}), InterruptedError);
  }
}

TEST(Stopping, ReachesTheChecker) {
  const Data data = Data().set("a", std::vector<std::string>(50'000, "text")).set("b", "no number");
  EXPECT_THROW(Instance(Program::from_string("array[int] of string: a; int: b;"), data,
                        {.should_stop = always}),
               InterruptedError);
}

TEST(Stopping, AnywhereInAnAddLeavesTheInstanceAsItWas) {
  int asks_left = -1;
  Instance instance(Program::from_string("var 1..3: x;"), {},
                    {.should_stop = [&] { return asks_left-- == 0; }});
  const std::string items = "var 1..2: y;" + repeated("constraint x + y != 9 \\/ x > y;", 20'000);
  int stops = 0;
  for (bool is_added = false; !is_added;) {
    asks_left = 3 * stops;
    try {
      instance.add(items);
      is_added = true;
    } catch (const InterruptedError&) {
      ++stops;
      EXPECT_EQ(instance.names(), std::vector<std::string>{"x"});
    }
  }
  asks_left = -1;
  EXPECT_GT(stops, 3);
  EXPECT_EQ(count_solutions(instance), 6U);
}

TEST(Stopping, AProgramDoesNotKeepItsCallback) {
  const auto token = std::make_shared<int>();
  const Program program = Program::from_string("", {.should_stop = [token] { return false; }});
  EXPECT_EQ(token.use_count(), 1);
}

TEST(Stopping, ReachesLongBuiltins) {
  bool stops = false;
  Instance instance(
      Program::from_string("array[int] of int: a = [i * 7 mod 1000 | i in 1..50000];"), {},
      {.should_stop = [&] { return stops; }});
  stops = true;
  for (const char* expression :
       {"show({0} union 2..4000000000000)", "sort(a)[1]", "sum(i in 1..500)(arg_max(a))"}) {
    EXPECT_THROW(instance.evaluate(expression), InterruptedError) << expression;
  }
}

}  // namespace
}  // namespace nanozinc
