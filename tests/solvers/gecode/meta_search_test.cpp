// Meta-search written in the model, in both of its modes.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <random>
#include <set>

#include "../../api/fixtures.hpp"

namespace nanozinc {
namespace {

using namespace std::chrono_literals;
using Ints = std::vector<int>;

Instance with_library(const std::string& model) {
  return flatten("include \"meta_search.mzn\";\n" + model);
}

class MetaSearch : public testing::TestWithParam<MetaSearchMode> {
 protected:
  Result run(const std::string& model) {
    Instance instance = with_library(model);
    const std::string before = instance.dump();
    solutions_.clear();
    const auto keep = [this](const Solution& solution) {
      solutions_.push_back(solution);
      return true;
    };
    const Result result = GecodeSolver(instance).solve({.all_solutions = true,
                                                        .time_limit = 5s,
                                                        .seed = 1,
                                                        .meta_search = GetParam(),
                                                        .on_solution = keep});
    EXPECT_EQ(instance.dump(), before);
    return result;
  }

  template <typename T = int>
  std::vector<T> each(const char* name) const {
    std::vector<T> values;
    for (const Solution& solution : solutions_) values.push_back(solution[name].as<T>());
    return values;
  }

  /// A depth-first search gets stuck on it, far from the optimum of 0.
  Result run_tour(const std::string& strategy, const std::string& annotations) {
    return run(fmt::format(R"(
      array[1..12] of var 0..5: x;
      var int: cost = sum(i in 1..12)(abs(x[i] - i mod 6));
      predicate strategy() = {};
      solve :: int_search(x, input_order, indomain_random) :: on_restart("strategy")
        :: restart_constant(20) :: restart_on_solution :: {} minimize cost;)",
                           strategy, annotations));
  }

  std::vector<Solution> solutions_;
};

TEST_P(MetaSearch, WhatIsPostedLastsForOneRestart) {
  const Result result = run(R"(
    var 1..9: x;
    predicate next() = if status() = START then x = 2 elseif sol(x) = 8 then complete()
                       else x = sol(x) + 3 endif;
    solve :: on_restart("next") satisfy;)");
  EXPECT_EQ(each("x"), (Ints{2, 5, 8}));
  EXPECT_EQ(result.status, Status::Exhausted);
}

TEST_P(MetaSearch, StatusTellsHowTheLastRestartEnded) {
  run(R"(
    var 1..5: seen; var 0..20: gain; array[1..9] of var 1..8: p; var bool: hard;
    constraint forall(i, j in 1..9 where i < j)(hard -> p[i] != p[j]);
    predicate step() = let { var 1..9: n } in
      n = (if status() = START then 1 else last_val(n) + 1 endif) /\
      seen = status() /\ gain = n /\ (hard <-> n = 5) /\ (n = 3 -> p[1] + p[2] > 15 /\ p[1] < p[2]);
    solve :: on_restart("step") :: restart_constant(30) :: restart_limit(5) maximize gain;)");
  EXPECT_EQ(each("gain"), (Ints{1, 2, 4, 6}));
  EXPECT_EQ(each("seen"), (Ints{1, 5, 3, 2}));
}

TEST_P(MetaSearch, StateHasAllFourTypes) {
  run(R"(
    var bool: b; var 0.0..64.0: f; var set of 1..3: s; array[1..2] of var 0..9: a;
    predicate step() =
      if status() = START then b /\ f = 1.0 /\ s = {1} /\ a = [1, 2]
      else b != sol(b) /\ f = 2.0 * last_val(f) /\ s = 1..3 diff sol(s) /\
           a = reverse(last_val(a))
      endif;
    solve :: on_restart("step") :: restart_limit(2) satisfy;)");
  EXPECT_EQ(each<bool>("b"), (std::vector{true, false, true}));
  EXPECT_EQ(each<double>("f"), (std::vector{1.0, 2.0, 4.0}));
  EXPECT_EQ(each<IntSet>("s").at(1), IntSet::of({2, 3}));
  EXPECT_EQ(each<Ints>("a").at(1), (Ints{2, 1}));
}

TEST_P(MetaSearch, UniformIsDrawnAfreshBetweenBoundsThatMayMove) {
  run(R"(
    var 0..999: x; var 1..9: y; var 0.0..1.0: f;
    predicate step() = y = uniform({2, 5, 7}) /\ f = uniform(0.25, 0.5) /\
      if status() = START then x = 0 else x = uniform(sol(x) + 1, sol(x) + 3) endif;
    solve :: on_restart("step") :: restart_limit(60) satisfy;)");
  const Ints x = each("x");
  const Ints y = each("y");
  ASSERT_EQ(x.size(), 61U);
  std::set<int> steps;
  for (std::size_t i = 1; i < x.size(); ++i) steps.insert(x[i] - x[i - 1]);
  EXPECT_EQ(steps, (std::set{1, 2, 3}));
  EXPECT_EQ(std::set(y.begin(), y.end()), (std::set{2, 5, 7}));
  const auto [least, greatest] = std::ranges::minmax(each<double>("f"));
  EXPECT_TRUE(least >= 0.25 && least < 0.3 && greatest > 0.45 && greatest <= 0.5);
}

TEST_P(MetaSearch, ExhaustedNeighbourhoodProvesNothing) {
  const Result stuck = run(R"(
    var 1..9: x; predicate stay() = x = 5;
    solve :: on_restart("stay") :: restart_limit(4) minimize x;)");
  EXPECT_EQ(stuck.status, Status::Stopped);
  EXPECT_EQ(stuck.stop_reason, StopReason::RestartLimit);
  EXPECT_EQ(stuck.statistics.restarts, 4U);
  EXPECT_EQ(each("x"), Ints{5});
  EXPECT_EQ(run(R"(var 1..9: x; predicate never() = x > 9;
                   solve :: on_restart("never") :: restart_limit(4) satisfy;)")
                .status,
            Status::Stopped);
  EXPECT_EQ(run(R"(var 1..9: x; predicate stay() = x = 5;
                   solve :: on_restart("stay") :: timeout(0.02) minimize x;)")
                .stop_reason,
            StopReason::TimeLimit);
}

TEST_P(MetaSearch, SolConstrainsNothingBeforeTheFirstSolution) {
  run(R"(
    array[1..3] of var 1..3: x;
    predicate keep() = forall(i in 1..3 where sol(x[i]) != 2)(x[i] = sol(x[i]));
    solve :: int_search(x, input_order, indomain_max) :: on_restart("keep") :: restart_limit(1)
      satisfy;)");
  EXPECT_EQ(each<Ints>("x"), (std::vector<Ints>{{3, 3, 3}, {3, 3, 3}}));
}

TEST_P(MetaSearch, RoundRobinMovesOnAfterARestartThatFails) {
  run(R"(
    var 0..9: x;
    predicate turns() = round_robin([x = 4, x > 9, x = 7]);
    solve :: on_restart("turns") :: restart_limit(6) satisfy;)");
  EXPECT_EQ(each("x"), (Ints{0, 4, 7, 4, 7}));
}

TEST_P(MetaSearch, EachNeighbourhoodStrategyReachesTheOptimum) {
  for (const char* strategy : {
           "basic_lns(uniform_neighbourhood(x, 0.3))",
           "basic_lns(adaptive_neighbourhood(x))",
           "round_robin([uniform_neighbourhood(x, 0.0), uniform_neighbourhood(x, 0.3)])",
           "adaptive_choice([uniform_neighbourhood(x, 0.0), uniform_neighbourhood(x, 0.3)])",
       }) {
    const Result result = run_tour(strategy, "restart_limit(300)");
    EXPECT_EQ(result.status, Status::Stopped) << strategy;
    EXPECT_EQ(each("cost").back(), 0) << strategy;
  }
  run_tour("basic_lns(uniform_neighbourhood(x, 0.0))", "restart_limit(20)");
  EXPECT_EQ(solutions_.size(), 1U);
}

TEST_P(MetaSearch, AdaptiveChoiceFavoursWhatSucceeds) {
  run(R"(
    var 0..9: x; predicate choose() = adaptive_choice([x > 9, x = 3, x < 0]);
    solve :: on_restart("choose") :: restart_limit(200) satisfy;)");
  EXPECT_GT(solutions_.size(), 150U);
}

TEST_P(MetaSearch, WithoutTheObjectiveOnlyNewBestSolutionsAreReported) {
  for (const char* rule : {"hill_climbing()", "simulated_annealing(5.0, 0.02)"}) {
    run_tour(fmt::format("{} /\\ basic_lns(uniform_neighbourhood(x, 0.3))", rule),
             "restart_without_objective :: restart_limit(500)");
    const Ints costs = each("cost");
    EXPECT_EQ(std::ranges::adjacent_find(costs, std::less_equal()), costs.end()) << rule;
    EXPECT_EQ(costs.back(), 0) << rule;
  }
}

TEST_P(MetaSearch, SolReadsTheLatestSolutionAndNotTheBest) {
  run(R"(
    var 0..9: x;
    predicate walk() = x = if status() = START then 5 else (sol(x) + 2) mod 10 endif;
    solve :: on_restart("walk") :: restart_without_objective :: restart_limit(4) minimize x;)");
  EXPECT_EQ(each("x"), (Ints{5, 1}));
}

TEST_P(MetaSearch, LexicographicOptimumAndParetoFrontEqualBruteForce) {
  using Pair = std::pair<int, int>;
  for (unsigned seed = 0; seed < 15; ++seed) {
    std::mt19937 random(seed);
    std::array<int, 9> c{};
    for (int& factor : c) factor = static_cast<int>(random() % 9) - 4;
    std::set<Pair> points;
    for (int code = 0; code < 64; ++code) {
      const auto sum = [&](int i) {
        return c[i] * (code % 4) + c[i + 1] * (code / 4 % 4) + c[i + 2] * (code / 16);
      };
      if (sum(6) <= 2) points.emplace(sum(0), sum(3));
    }
    std::set<Pair> front;
    for (const Pair& point : points) {
      if (front.empty() || point.second < front.rbegin()->second) front.insert(point);
    }
    const auto search = [&](const char* strategy) {
      const Result result =
          run(fmt::format(R"(
        array[1..3] of var 0..3: x;
        var int: a = {} * x[1] + {} * x[2] + {} * x[3];
        var int: b = {} * x[1] + {} * x[2] + {} * x[3];
        constraint {} * x[1] + {} * x[2] + {} * x[3] <= 2;
        predicate strategy() = {};
        solve :: int_search(x, input_order, indomain_random) :: on_restart("strategy") satisfy;)",
                          c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8], strategy));
      EXPECT_EQ(result.status, Status::Exhausted) << seed;
      std::vector<Pair> found;
      for (const Solution& s : solutions_) found.emplace_back(s["a"].as<int>(), s["b"].as<int>());
      return found;
    };
    EXPECT_EQ(search("lex_minimize([a, b])").back(), *points.begin()) << seed;
    const std::vector<Pair> met = search("pareto_optimal(a, b)");
    for (const Pair& point : front) EXPECT_EQ(std::ranges::count(met, point), 1) << seed;
  }
}

TEST_P(MetaSearch, LaterSpellingWorks) {
  run(R"(
    include "experimental/on_restart.mzn";
    var 0..9: x; predicate draw() = x = uniform_on_restart(3, 4);
    solve :: on_restart("draw") :: restart_limit(30) satisfy;)");
  const Ints x = each("x");
  EXPECT_EQ(std::set(x.begin(), x.end()), (std::set{3, 4}));
}

TEST_P(MetaSearch, BadPredicateNameSaysWhatToDo) {
  EXPECT_REPORT(TypeError, run(R"(var 1..3: x; solve :: on_restart("nope") satisfy;)"),
                "there is no such predicate");
  EXPECT_REPORT(TypeError, run(R"(var 1..3: x; predicate p(int: i) = x = i;
                                  solve :: on_restart("p") satisfy;)"),
                "takes arguments");
}

INSTANTIATE_TEST_SUITE_P(Both, MetaSearch,
                         testing::Values(MetaSearchMode::Compiled, MetaSearchMode::Incremental));

constexpr const char* counting = R"(
  var 1..9: x;
  predicate next() = if status() = UNSAT then complete() else status() != START -> x > sol(x) endif;
  solve :: on_restart("next") satisfy;)";

TEST(MetaSearchExport, HoldsTheCallsForTheSolver) {
  Instance instance = with_library(counting);
  const std::string text = instance.flatzinc();
  for (const char* call : {"status", "sol_int", "complete"}) {
    EXPECT_PRED2(contains, text, fmt::format("constraint fzn_on_restart_{}(", call));
  }
  EXPECT_FALSE(contains(text, "on_restart(\""));
}

TEST(MetaSearchModes, RunAtEveryLevelAndLeaveTheIncumbentAlone) {
  Instance instance = with_library(counting);
  instance.set_incumbent(Solution({{"x", 7}}));
  for (const auto level : {SolverLevel::FromScratch, SolverLevel::WarmStart}) {
    for (const auto mode : {MetaSearchMode::Compiled, MetaSearchMode::Incremental}) {
      GecodeSolver solver(instance, {level});
      EXPECT_EQ(solver.solve({.all_solutions = true, .meta_search = mode}).statistics.solutions,
                9U);
    }
  }
  instance.add("constraint x = sol(x);");
  EXPECT_EQ(instance.variable("x").value(), Value(7));
}

TEST(MetaSearchModes, StateAsAParameterNeedsTheIncrementalMode) {
  Instance instance = with_library(R"(
    var 1..9: x;
    predicate next() = let { array[1..sol(x)] of var 1..1: ones } in x > sum(ones);
    solve :: on_restart("next") :: restart_limit(3) satisfy;)");
  GecodeSolver solver(instance);
  EXPECT_EQ((*solver.solve({.all_solutions = true}).solution)["x"], Value(4));
  EXPECT_REPORT(UnsupportedError, solver.solve({.meta_search = MetaSearchMode::Compiled}),
                "--meta-search incremental");
}

}  // namespace
}  // namespace nanozinc
