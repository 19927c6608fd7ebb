// Goals, limits, annotations and the range of Gecode's integers.
#include <fmt/core.h>

#include <set>
#include <thread>

#include "../../api/fixtures.hpp"

namespace nanozinc {
namespace {

using namespace std::chrono_literals;
using Ints = std::vector<int>;

constexpr const char* queens = R"(
  include "all_different.mzn";
  array[1..8] of var 1..8: q;
  constraint all_different(q) /\ all_different(i in 1..8)(q[i] + i) /\
             all_different(i in 1..8)(q[i] - i);)";

/// It has no solution, and takes ages to show it.
constexpr const char* pigeons =
    "array[1..30] of var 1..29: p; constraint forall(i, j in 1..30 where i < j)(p[i] != p[j]);";

constexpr const char* knapsack = R"(
  array[1..6] of var 0..3: take;
  constraint sum(i in 1..6)([7, 5, 9, 4, 6, 11][i] * take[i]) <= 37;
  var int: worth = sum(i in 1..6)([10, 6, 14, 5, 8, 17][i] * take[i]);)";
constexpr int best_worth = 56;

Result run(const std::string& model, const SolveOptions& options = {}) {
  Instance instance = flatten(model);
  return GecodeSolver(instance).solve(options);
}

Ints order_of_values(const std::string& model) {
  Ints values;
  run(model, {.all_solutions = true, .on_solution = [&](const Solution& solution) {
                values.push_back(solution["x"].as<int>());
                return true;
              }});
  return values;
}

TEST(Gecode, TellsTheOutcomesApart) {
  const Result first = run(queens);
  EXPECT_EQ(first.status, Status::Stopped);
  EXPECT_EQ(first.stop_reason, StopReason::SolutionLimit);
  const Result all = run(queens, {.all_solutions = true});
  EXPECT_EQ(all.status, Status::Exhausted);
  EXPECT_EQ(all.statistics.solutions, 92U);
  EXPECT_EQ(run(queens, {.solution_limit = 5}).statistics.solutions, 5U);
  EXPECT_EQ(run(queens + std::string("constraint q[1] = 1 /\\ q[2] = 3;")).status,
            Status::Unsatisfiable);
  const Result best = run(knapsack + std::string("solve maximize worth;"));
  EXPECT_EQ(best.status, Status::Optimal);
  EXPECT_EQ(best.solution->objective(), Value(best_worth));
  EXPECT_EQ(run("var 1..3: x; solve minimize 4;").status, Status::Optimal);
}

TEST(Gecode, StopsAtEachLimit) {
  const Result nodes = run(pigeons, {.node_limit = 500});
  EXPECT_EQ(nodes.stop_reason, StopReason::NodeLimit);
  EXPECT_EQ(nodes.statistics.nodes, 500U);
  const Result failures = run(pigeons, {.fail_limit = 250});
  EXPECT_EQ(failures.stop_reason, StopReason::FailLimit);
  EXPECT_EQ(failures.statistics.failures, 250U);
  EXPECT_EQ(run(pigeons, {.fail_limit = 600, .free_search = true}).stop_reason,
            StopReason::FailLimit);
  EXPECT_EQ(run(pigeons, {.time_limit = 30ms}).stop_reason, StopReason::TimeLimit);
  EXPECT_EQ(run(pigeons, {.time_limit = 30ms, .threads = 2}).stop_reason, StopReason::TimeLimit);
}

TEST(Gecode, InterruptStopsOneSolve) {
  Instance instance = flatten(pigeons);
  GecodeSolver solver(instance);
  std::thread other([&] {
    std::this_thread::sleep_for(20ms);
    solver.interrupt();
  });
  EXPECT_EQ(solver.solve().stop_reason, StopReason::Interrupt);
  other.join();
  EXPECT_EQ(solver.solve({.node_limit = 10}).stop_reason, StopReason::NodeLimit);
}

TEST(Gecode, CallbackMayStopOrThrowButNotChangeTheInstance) {
  Instance instance = flatten(queens);
  GecodeSolver solver(instance);
  int calls = 0;
  const Result stopped = solver.solve(
      {.all_solutions = true, .on_solution = [&](const Solution&) { return ++calls < 3; }});
  EXPECT_EQ(stopped.stop_reason, StopReason::Callback);
  EXPECT_EQ(stopped.statistics.solutions, 3U);
  const auto meddle = [&](const Solution&) {
    instance.add("constraint false;");
    return true;
  };
  EXPECT_THROW(solver.solve({.on_solution = meddle}), UsageError);
  EXPECT_EQ(solver.solve({.all_solutions = true}).statistics.solutions, 92U);
}

TEST(Gecode, AuxiliaryVariablesGetOneWitness) {
  const std::string model = R"(
    var 1..4: x;
    constraint let { array[1..3] of var 1..4: a } in
      forall(i, j in 1..3 where i < j)(a[i] != a[j]) /\ forall(v in a)(v <= x);)";
  EXPECT_EQ(order_of_values(model), (Ints{3, 4}));
  EXPECT_EQ(order_of_values(R"(
    var 1..2: x;
    solve :: let { var 1..3: a } in int_search([a, x], input_order, indomain_min) satisfy;)"),
            (Ints{1, 2}));
  EXPECT_EQ(run("var 1..4: x; solve maximize let { var 0..5: a; constraint a < x } in a;")
                .solution->objective(),
            Value(3));
}

TEST(Gecode, FollowsEachValueChoice) {
  const auto order = [](const char* choice) {
    return order_of_values(fmt::format(
        "var {{1, 2, 3, 6, 9}}: x; solve :: int_search([x], input_order, {}) satisfy;", choice));
  };
  for (const char* ascending :
       {"indomain", "indomain_min", "indomain_split", "indomain_interval", "outdomain_max"}) {
    EXPECT_EQ(order(ascending), (Ints{1, 2, 3, 6, 9})) << ascending;
  }
  for (const char* descending : {"indomain_max", "indomain_reverse_split", "outdomain_min"}) {
    EXPECT_EQ(order(descending), (Ints{9, 6, 3, 2, 1})) << descending;
  }
  EXPECT_EQ(order("indomain_median").front(), 3);
  EXPECT_EQ(order("indomain_middle").front(), 6);
  EXPECT_EQ(order("outdomain_median").back(), 3);
  for (const char* random : {"indomain_random", "indomain_split_random", "outdomain_random"}) {
    const Ints values = order(random);
    EXPECT_EQ(std::multiset(values.begin(), values.end()), (std::multiset{1, 2, 3, 6, 9}));
  }
}

TEST(Gecode, FollowsEachVariableSelection) {
  // Only the variable that is chosen first gets its largest value.
  const auto chosen = [](const char* selection) {
    const Solution solution = *run(fmt::format(R"(
      var 3..6: a; var 4..5: b; var 2..7: c; var 1..3: d; var 6..9: e; var {{2, 7, 8}}: f;
      array[1..6] of var int: x = [a, b, c, d, e, f];
      array[1..6] of int: top = [6, 5, 7, 3, 9, 8];
      constraint sum(i in 1..6)(x[i] = top[i]) <= 1;
      solve :: int_search(x, {}, indomain_max) satisfy;)",
                                               selection))
                                   .solution;
    const Ints top{6, 5, 7, 3, 9, 8};
    const Ints x = solution["x"].as<Ints>();
    std::size_t i = 0;
    while (i < x.size() && x[i] != top[i]) ++i;
    return static_cast<char>('a' + i);
  };
  EXPECT_EQ(chosen("input_order"), 'a');
  EXPECT_EQ(chosen("first_fail"), 'b');
  EXPECT_EQ(chosen("anti_first_fail"), 'c');
  EXPECT_EQ(chosen("smallest"), 'd');
  EXPECT_EQ(chosen("largest"), 'e');
  EXPECT_EQ(chosen("max_regret"), 'f');
}

TEST(Gecode, SearchesBooleansSetsAndFloatsInSequence) {
  const Solution solution = *run(R"(
    var bool: b; var set of 1..4: s; var 0.0..8.0: f;
    constraint card(s) = 1 + b /\ f <= 2.5 * card(s);
    solve :: seq_search([bool_search([b], input_order, indomain_max),
                         set_search([s], input_order, indomain_max),
                         float_search([f], 0.001, input_order, indomain_reverse_split)]) satisfy;)")
                                 .solution;
  EXPECT_EQ(solution["s"].as_set(), IntSet::of({3, 4}));
  EXPECT_NEAR(solution["f"].as_float(), 5.0, 0.002);
}

TEST(Gecode, RestartsThreadsAndFreeSearchReachTheSameOptimum) {
  for (const char* restart :
       {"restart_luby(2)", "restart_linear(2)", "restart_geometric(1.5, 2)"}) {
    const Result result = run(fmt::format("{} solve :: {} maximize worth;", knapsack, restart));
    EXPECT_EQ(result.status, Status::Optimal) << restart;
    EXPECT_EQ(result.solution->objective(), Value(best_worth));
    EXPECT_GT(result.statistics.restarts, 0U);
  }
  const std::string model = knapsack + std::string("solve maximize worth;");
  EXPECT_EQ(run(model, {.threads = 2}).solution->objective(), Value(best_worth));
  EXPECT_EQ(run(model, {.free_search = true}).solution->objective(), Value(best_worth));
  EXPECT_EQ(run(queens, {.all_solutions = true, .threads = 2}).statistics.solutions, 92U);
  EXPECT_EQ(
      run(queens + std::string("solve :: restart_constant(1) satisfy;"), {.all_solutions = true})
          .statistics.solutions,
      92U);
}

TEST(Gecode, ExhaustedRelaxationProvesNothing) {
  const Result result = run(R"(
    include "meta_search.mzn";
    array[1..20] of var 0..1: x;
    solve :: restart_on_solution :: relax_and_reconstruct(x, 100) maximize sum(x);)",
                            {.time_limit = 30ms});
  EXPECT_EQ(result.status, Status::Stopped);
  EXPECT_EQ(result.statistics.solutions, 1U);
}

TEST(Gecode, StartsFromAsMuchOfAHintAsHolds) {
  const std::string model =
      "array[1..4] of var 1..9: x; constraint x[1] + x[4] <= 9; constraint x[2] != x[3];";
  EXPECT_EQ((*run(model + "solve :: warm_start(x, [7, 5, 4, 8]) satisfy;").solution)["x"],
            Value(Ints{7, 5, 4, 1}));
  Instance instance = flatten(model + "solve maximize sum(x);");
  instance.set_incumbent(Solution({{"x", Ints{2, 3, 4, 5}}}));
  GecodeSolver solver(instance, {.level = SolverLevel::WarmStart});
  EXPECT_EQ(solver.solve({.solution_limit = 1}).solution->objective(), Value(14));
  EXPECT_EQ(solver.solve().solution->objective(), Value(26));
}

TEST(Gecode, SeedFixesARandomSearch) {
  const auto first = [](std::uint64_t seed) {
    return (*run("array[1..9] of var 1..99: x;"
                 "solve :: int_search(x, input_order, indomain_random) satisfy;",
                 {.seed = seed})
                 .solution)["x"];
  };
  EXPECT_EQ(first(5), first(5));
  EXPECT_NE(first(5), first(6));
}

TEST(Gecode, OptimisesFloats) {
  const Result result = run(R"(
    var 0.0..10.0: x; var 0..3: n; constraint x * x <= 2.0 * n; solve maximize x - n;)");
  EXPECT_EQ(result.status, Status::Optimal);
  EXPECT_NEAR(result.solution->objective()->as_float(), 0.41421356, 1e-6);
}

TEST(Gecode, ValueBeyondItsRangeIsAnErrorAndNeverAProof) {
  for (const char* model : {
           "var 3000000000..3000000005: x;",
           "var 0..3000000000: x; solve maximize x;",
           "var int: x; solve maximize x;",
           "var 1..100000: y; var int: x = y * y; solve :: int_search([y], input_order, "
           "indomain_max) maximize y;",
           "var int: y; var int: x = y * y; constraint y < -50000 \\/ y > 50000;",
           "var 0..3: x; var 0..3: y; constraint 5000000003 * x - 3000000000 * y >= 7;",
           "var 1..2: n; var 1..2: m; constraint (n * 600000000 + m) * m >= 1000000000;"
           "solve maximize 2 * n + m;",
           "var set of {1, 2000000000}: s;",
       }) {
    EXPECT_REPORT(UnsupportedError, run(model), "range of Gecode's") << model;
  }
}

TEST(Gecode, WideDomainThatCannotMatterDoesNoHarm) {
  const Result result = run(R"(
    var 1..100000: x; var 1..100000: y; constraint x + y >= 20; solve minimize x * y;)");
  EXPECT_EQ(result.status, Status::Optimal);
  EXPECT_EQ(result.solution->objective(), Value(19));
  EXPECT_EQ(order_of_values("var int: x; constraint x = 3 \\/ x = 4;"), (Ints{3, 4}));
}

TEST(Gecode, KeepsNoWideDefinitionThatFellOutOfUse) {
  Instance instance = flatten("var 1..100000: x; var bool: b; constraint b \\/ x * x mod 7 = 2;");
  GecodeSolver solver(instance);
  const Scope scope(instance);
  instance.add("constraint b; constraint x >= 99999 \\/ x < 0;");
  EXPECT_EQ(solver.solve({.all_solutions = true}).statistics.solutions, 2U);
}

TEST(Gecode, ACycleOfStrictFloatComparisonsCanBeStopped) {
  Instance instance = flatten("var 0.0..1.0: x; var 0.0..1.0: y; constraint x < y /\\ y < x;");
  EXPECT_FALSE(GecodeSolver(instance).solve({.node_limit = 1000}).solution);
}

TEST(Gecode, CreepingBoundsAreStoppedAndProveNothing) {
  constexpr const char* wide = "var 0..2000000000: x; var 0..2000000000: y; var bool: b;";
  const SolveOptions briefly{.time_limit = std::chrono::milliseconds(50)};
  for (const SolverLevel level : {SolverLevel::Incremental, SolverLevel::FromScratch}) {
    Instance instance = flatten(std::string(wide) + R"(
      constraint y < x /\ (b -> x < y);
      solve :: bool_search([b], input_order, indomain_max) satisfy;)");
    GecodeSolver solver(instance, {level});
    EXPECT_EQ(solver.solve(briefly).status, Status::Stopped);

    // This one creeps before the search begins, in a space that the solver keeps.
    instance.push();
    instance.add("var 0..2000000000: z; constraint x + y < z /\\ z < x + y;");
    EXPECT_EQ(solver.solve(briefly).status, Status::Stopped);
    EXPECT_EQ(solver.solve(briefly).status, Status::Stopped);
    instance.pop();
    instance.add("constraint not b;");
    EXPECT_TRUE(solver.solve().solution);
  }
}

}  // namespace
}  // namespace nanozinc
