#include <gtest/gtest.h>

#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <algorithm>
#include <array>
#include <random>
#include <set>

namespace nanozinc {
namespace {

using Point = std::array<int, 3>;

/// Four variables in 0..3, one random inequality, and three random objectives.
class RandomProblem {
 public:
  explicit RandomProblem(unsigned seed) {
    std::mt19937 random(seed);
    for (auto& row : weights_) {
      for (int& weight : row) weight = static_cast<int>(random() % 9) - 4;
    }
  }

  std::string model() const {
    return "array[1..4] of var 0..3: x; constraint x[1] != x[2] /\\ " + sum(3) + " <= 1;";
  }
  /// The last one is the negation of a sum that is maximised.
  std::vector<Objective> objectives() const {
    return {{sum(0)}, {sum(1)}, {"-" + sum(2), Goal::Maximize}};
  }
  Point point_of(const std::vector<int>& x) const { return {dot(0, x), dot(1, x), dot(2, x)}; }
  Point point_of(const Solution& solution) const {
    return point_of(solution["x"].as<std::vector<int>>());
  }
  std::set<Point> points() const {
    std::set<Point> points;
    for (int code = 0; code < 256; ++code) {
      const std::vector x{code & 3, code >> 2 & 3, code >> 4 & 3, code >> 6};
      if (x[0] != x[1] && dot(3, x) <= 1) points.insert(point_of(x));
    }
    return points;
  }

 private:
  std::string sum(std::size_t row) const {
    return "sum(i in 1..4)(" +
           to_string(Value(std::vector(weights_[row].begin(), weights_[row].end()))) +
           "[i] * x[i])";
  }
  int dot(std::size_t row, const std::vector<int>& x) const {
    return std::inner_product(x.begin(), x.end(), weights_[row].begin(), 0);
  }

  std::array<std::array<int, 4>, 4> weights_{};
};

TEST(Drivers, LexicographicOptimaAndParetoFrontsEqualBruteForce) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const RandomProblem problem(seed);
    const std::set<Point> points = problem.points();
    Instance instance(Program::from_string(problem.model()));
    GecodeSolver solver(instance);
    const std::string before = instance.dump();

    const Result least = lexicographic(instance, solver, problem.objectives());
    ASSERT_EQ(least.status, points.empty() ? Status::Unsatisfiable : Status::Optimal);
    if (points.empty()) continue;
    EXPECT_EQ(problem.point_of(*least.solution), *points.begin());

    std::multiset<Point> undominated;
    for (const Point& point : points) {
      const auto dominates = [&point](const Point& other) {
        return other != point && std::ranges::equal(other, point, std::less_equal());
      };
      if (std::ranges::none_of(points, dominates)) undominated.insert(point);
    }
    const Solutions front = pareto_front(instance, solver, problem.objectives());
    std::multiset<Point> found;
    for (const Solution& solution : front.solutions) found.insert(problem.point_of(solution));
    EXPECT_EQ(front.status, Status::Exhausted);
    EXPECT_EQ(found, undominated);
    EXPECT_EQ(instance.dump(), before);
  }
}

TEST(Drivers, BranchAndBoundImprovesStepByStep) {
  Instance instance(Program::from_string(
      "var 1..4: x; solve :: int_search([x], input_order, indomain_min) maximize 2 * x;"));
  GecodeSolver solver(instance);
  std::vector<int> seen;
  const Result best = branch_and_bound(instance, solver, {.on_solution = [&](const Solution& each) {
                                         seen.push_back(each.objective()->as<int>());
                                         return true;
                                       }});
  EXPECT_EQ(best.status, Status::Optimal);
  EXPECT_EQ(seen, (std::vector{2, 4, 6, 8}));

  const Result early = branch_and_bound(instance, solver, {.solution_limit = 2});
  EXPECT_EQ(early.stop_reason, StopReason::SolutionLimit);
  EXPECT_EQ(*early.solution->objective(), 4);
}

TEST(Drivers, NextSolutionVisitsEachOnce) {
  Instance instance(Program::from_string("enum E = {A, B}; array[E] of var opt E: x;"));
  GecodeSolver solver(instance);
  std::set<std::string> seen;
  while (const auto solution = next_solution(instance, solver).solution) {
    ASSERT_TRUE(seen.insert(to_string((*solution)["x"])).second);
  }
  EXPECT_EQ(seen.size(), 9U);
}

TEST(Drivers, DiverseSolutionsKeepApart) {
  Instance instance(Program::from_string("array[1..5] of var 1..3: x;"));
  GecodeSolver solver(instance);
  const Solutions found = diverse_solutions(instance, solver, {instance.variable("x")}, 3);
  ASSERT_EQ(found.solutions.size(), 3U);
  for (int i = 1; i <= 5; ++i) {
    std::set<int> values;
    for (const Solution& solution : found.solutions) values.insert(solution["x"][i].as<int>());
    EXPECT_EQ(values.size(), 3U);
  }
}

TEST(Drivers, ProjectionCountsSolutionsThatAgreeAsOne) {
  Instance instance(Program::from_string("var 1..3: x; var 0.0..1.0: f; output [show(x)];"));
  const Result result = GecodeSolver(instance).solve(
      {.all_solutions = true, .projection = instance.output_variables()});
  EXPECT_EQ(result.status, Status::Exhausted);
  EXPECT_EQ(result.statistics.solutions, 3U);
}

}  // namespace
}  // namespace nanozinc
