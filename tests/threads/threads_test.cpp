// What may be done from several threads. scripts/sanitize runs these under ThreadSanitizer.
#include <atomic>
#include <thread>
#include <vector>

#include "../api/fixtures.hpp"

namespace nanozinc {
namespace {

constexpr const char* assignment = R"(
  include "all_different.mzn";
  int: n;
  array[1..n] of var 1..n: x;
  constraint all_different(x);
  predicate first_is(int: value) = x[1] = value;
  solve :: int_search(x, input_order, indomain_min) minimize sum(i in 1..n)(i * x[i]);
  output [show(x)];)";

TEST(Threads, ShareAProgramItsDataAndASolution) {
  const Program program = Program::from_string(assignment);
  const Data data = Data::from_dzn("n = 4;");
  Instance first(program, data);
  const Solution best = solve(first);
  std::vector<std::string> outputs(4);
  {
    std::vector<std::jthread> threads;
    for (int i = 0; i < 4; ++i) {
      threads.emplace_back([&, i] {
        Instance instance(program, data);
        instance.set_incumbent(best);
        const Scope scope(instance);
        instance.call(instance.predicate("first_is"), i + 1);
        instance.add("include \"member.mzn\"; constraint member(x, sol(x[1]));");
        outputs[i] = instance.output(solve(instance));
      });
    }
  }
  EXPECT_EQ(outputs, (std::vector<std::string>{"[1, 4, 3, 2]", "[2, 4, 3, 1]", "[3, 4, 2, 1]",
                                               "[4, 3, 2, 1]"}));
}

TEST(Threads, TwoWriteALongFlatZincFileInOrder) {
  constexpr int count = 30'000;
  Instance instance = flatten(
      "int: n; array[0..n] of var 0..9: x;"
      "constraint forall(i in 1..n)(x[i - 1] != x[i]); solve satisfy;",
      Data().set("n", count));
  std::string variables;
  std::string constraints;
  for (int i = 0; i <= count; ++i) {
    const std::string name = "X_" + std::to_string(i);
    variables += "var 0..9: " + name + ";\n";
    if (i > 0) constraints += "constraint int_ne(X_" + std::to_string(i - 1) + "," + name + ");\n";
  }
  const std::string text = instance.flatzinc();
  EXPECT_TRUE(text.starts_with(variables));
  EXPECT_TRUE(text.ends_with(constraints + "solve satisfy;\n"));
}

TEST(Threads, AnInterruptFromAnotherOneStopsASearch) {
  Instance instance(Program::from_string(assignment), Data().set("n", 30));
  GecodeSolver solver(instance);
  std::atomic<bool> has_begun = false;
  const std::jthread interrupter([&] {
    while (!has_begun) std::this_thread::yield();
    solver.interrupt();
  });
  const Result result =
      solver.solve({.on_solution = [&](const Solution& /*solution*/) { return has_begun = true; }});
  EXPECT_EQ(result.stop_reason, StopReason::Interrupt);
  EXPECT_TRUE(result.solution);
}

TEST(Threads, NeighbourhoodSearchesExchangeSolutions) {
  const LnsWorkers workers{
      3, [](Instance& instance) { return std::make_unique<GecodeSolver>(instance); }};
  const Result result = large_neighbourhood_search(
      Program::from_string(assignment), Data().set("n", 7), workers, {.round_limit = 80});
  EXPECT_EQ(result.solution.value().objective(), Value(84));
}

TEST(Threads, NeighbourhoodSearchesChangeOneLargeSolutionTogether) {
  const Program program = Program::from_string(R"(
    array[1..2100] of var 0..4: x;
    constraint forall(i in 1..2099)(x[i] != x[i + 1]);
    solve :: int_search(x, input_order, indomain_max) minimize sum(x);)");
  const LnsWorkers workers{
      2, [](Instance& instance) { return std::make_unique<GecodeSolver>(instance); }};
  const Solution best =
      large_neighbourhood_search(program, {}, workers, {.round_limit = 40}).solution.value();
  Instance instance(program);
  EXPECT_EQ(instance.evaluate("forall(i in 1..2099)(x[i] != x[i + 1])", best), true);
  EXPECT_EQ(instance.evaluate("sum(x)", best), best.objective());
  // Each half began at 3,675.
  EXPECT_LT(instance.evaluate("max(sum(x[1..1050]), sum(x[1051..2100]))", best).as_int(), 2500);
}

}  // namespace
}  // namespace nanozinc
