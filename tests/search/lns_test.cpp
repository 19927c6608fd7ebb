#include <gtest/gtest.h>

#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <algorithm>
#include <set>

namespace nanozinc {
namespace {

/// The identity is best, with a cost of 0, and the search starts far from it.
Program sorting(int size) {
  return Program::from_string("int: n = " + std::to_string(size) + R"(;
    include "all_different.mzn";
    array[1..n] of var 1..n: x;
    constraint all_different(x);
    predicate free_some() = forall(i in 1..n where uniform(1, 4) > 1)(x[i] = sol(x[i]));
    solve :: int_search(x, input_order, indomain_max) minimize sum(i in 1..n)(abs(x[i] - i));)");
}

class Lns : public testing::Test {
 protected:
  std::vector<int> costs_of(LnsOptions options) {
    std::vector<int> costs;
    options.on_solution = [&costs](const Solution& solution) {
      costs.push_back(solution.objective()->as<int>());
      return true;
    };
    result_ = large_neighbourhood_search(instance_, solver_, options);
    EXPECT_TRUE(std::ranges::adjacent_find(costs, std::less_equal()) == costs.end());
    return costs;
  }

  Instance instance_{sorting(30)};
  GecodeSolver solver_{instance_};
  Result result_;
};

TEST_F(Lns, ProvesTheOptimumWithAutomaticNeighbourhoods) {
  const std::string before = instance_.dump();
  EXPECT_EQ(costs_of({.round_limit = 20'000}).back(), 0);
  EXPECT_EQ(result_.status, Status::Optimal);
  EXPECT_EQ(instance_.dump(), before);
  EXPECT_FALSE(instance_.incumbent());
}

TEST_F(Lns, EachAutomaticNeighbourhoodImproves) {
  const std::vector<Neighbourhood> all = automatic_neighbourhoods(instance_);
  EXPECT_EQ(all.size(), 7U);
  for (const Neighbourhood& one : all) {
    const std::vector<int> costs = costs_of({.neighbourhoods = {one}, .round_limit = 50});
    EXPECT_LT(costs.back(), costs.front()) << one.name;
  }
}

TEST_F(Lns, ASeedAndARoundLimitFixTheRun) {
  const std::vector<int> first = costs_of({.round_limit = 30, .seed = 5});
  EXPECT_EQ(result_.stop_reason, StopReason::RestartLimit);
  EXPECT_EQ(result_.statistics.restarts, 30U);
  EXPECT_EQ(costs_of({.round_limit = 30, .seed = 5}), first);
  EXPECT_NE(costs_of({.round_limit = 30, .seed = 6}), first);
}

TEST_F(Lns, AnExhaustedNeighbourhoodProvesNothing) {
  costs_of({.neighbourhoods = {Neighbourhood::predicate("free_some")}, .round_limit = 1000});
  EXPECT_EQ(*result_.solution->objective(), 0);
  EXPECT_EQ(result_.status, Status::Stopped);
}

TEST_F(Lns, TakesLambdasInTurn) {
  std::string turns;
  const auto noting = [&turns](char name) {
    return Neighbourhood{{name}, [&turns, name](Round& round) {
                           turns += name;
                           round.instance.keep(round.instance.variable("x"));
                         }};
  };
  const std::vector<int> costs = costs_of({.neighbourhoods = {noting('a'), noting('b')},
                                           .selection = Selection::RoundRobin,
                                           .round_limit = 5});
  EXPECT_EQ(turns, "ababa");
  EXPECT_EQ(costs.size(), 1U);
}

TEST_F(Lns, AnnealingMovesUphillAndReportsOnlyTheBest) {
  std::vector<int> identity(30);
  std::iota(identity.begin(), identity.end(), 1);
  std::set<int> visited;
  const Neighbourhood watching{"watching", [&visited](Round& round) {
                                 visited.insert(round.current.objective()->as<int>());
                                 round.instance.call(round.instance.predicate("free_some"));
                               }};
  const std::vector<int> costs = costs_of({.neighbourhoods = {watching},
                                           .annealing = Annealing{20, 0.01},
                                           .start = Solution({{"x", identity}}),
                                           .round_limit = 100});
  EXPECT_EQ(costs, std::vector{0});
  EXPECT_GT(*visited.rbegin(), 0);
}

TEST_F(Lns, StopsWhenToldTo) {
  costs_of({.on_progress = [](const LnsProgress& progress) { return progress.rounds < 3; }});
  EXPECT_EQ(result_.stop_reason, StopReason::Callback);
  solver_.interrupt();
  costs_of({});
  EXPECT_EQ(result_.stop_reason, StopReason::Interrupt);
}

TEST_F(Lns, SaysWhatItCannotDo) {
  instance_.add("constraint x[1] + x[2] = 2;");
  EXPECT_EQ(large_neighbourhood_search(instance_, solver_).status, Status::Unsatisfiable);
}

TEST_F(Lns, EndsAtTheFirstSolutionWithoutAnObjective) {
  instance_.add("constraint x[1] = 3; solve satisfy;");
  const Result result = large_neighbourhood_search(instance_, solver_);
  ASSERT_TRUE(result.solution);
  EXPECT_EQ((*result.solution)["x"].as<std::vector<int>>().front(), 3);
  EXPECT_EQ(result.statistics.restarts, 0U);
}

/// Tasks on one machine, each with a price on its start.
Program one_machine(const std::vector<int>& lengths, const std::vector<int>& weights) {
  const auto list = [](const std::vector<int>& numbers) { return to_string(Value(numbers)); };
  return Program::from_string("array[int] of int: d = " + list(lengths) +
                              "; array[int] of int: w = " + list(weights) + R"(;
    array[index_set(d)] of var 0..5000: s;
    constraint forall(i, j in index_set(d) where i < j)(s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]);
    solve minimize sum(i in index_set(d))(w[i] * s[i]);)");
}

TEST(KeptOrder, ClosesTheGapsOfAScheduleAndFindsTheBestOrder) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    std::mt19937 random(seed);
    std::vector<int> lengths(6);
    std::vector<int> weights(6);
    std::ranges::generate(lengths, [&] { return 1 + random() % 90; });
    std::ranges::generate(weights, [&] { return 1 + random() % 9; });
    std::vector<int> order{0, 1, 2, 3, 4, 5};
    const auto cost_of_order = [&] {
      int time = 0;
      int cost = 0;
      for (const int task : order)
        cost += weights[task] * std::exchange(time, time + lengths[task]);
      return cost;
    };
    const int first_cost = cost_of_order();
    int least = first_cost;
    while (std::ranges::next_permutation(order).found) least = std::min(least, cost_of_order());

    Instance instance(one_machine(lengths, weights));
    GecodeSolver solver(instance);
    LnsOptions options{.seed = seed};
    {
      const Scope scope(instance);
      instance.add("constraint forall(i in index_set(s))(s[i] = 800 * i);");
      options.start = solver.solve().solution;
    }
    options.neighbourhoods = {automatic_neighbourhoods(instance).back()};
    ASSERT_EQ(options.neighbourhoods[0].name, "order");
    options.round_limit = 1;
    const auto cost_of_run = [&] {
      return large_neighbourhood_search(instance, solver, options).solution->objective()->as<int>();
    };
    EXPECT_LE(cost_of_run(), first_cost) << seed;
    options.round_limit = 60;
    options.fail_limit = 5000;
    EXPECT_EQ(cost_of_run(), least) << seed;
  }
}

TEST(ParallelLns, ThreadsShareOneProgramAndTheirBest) {
  const LnsWorkers workers{
      3, [](Instance& instance) { return std::make_unique<GecodeSolver>(instance); }};
  int last = INT32_MAX;
  const auto on_solution = [&last](const Solution& solution) {
    EXPECT_LT(solution.objective()->as<int>(),
              std::exchange(last, solution.objective()->as<int>()));
    return true;
  };
  const Result result = large_neighbourhood_search(
      sorting(20), {}, workers, {.round_limit = 20'000, .on_solution = on_solution});
  EXPECT_EQ(result.status, Status::Optimal);
  EXPECT_EQ(*result.solution->objective(), 0);
  EXPECT_EQ(last, 0);
}

}  // namespace
}  // namespace nanozinc
