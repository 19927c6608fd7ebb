#include "../random_floats.hpp"

#include <cstdlib>

#include "../../api/fixtures.hpp"

namespace nanozinc {
namespace {

TEST(RandomFloats, SolutionsEqualBruteForce) {
  const char* wanted = std::getenv("NANOZINC_RANDOM_FLOATS");
  const unsigned count = wanted != nullptr ? std::atoi(wanted) : 500;
  Instance instance = flatten(float_model);
  GecodeSolver solver(instance);
  for (unsigned seed = 0; seed < count; ++seed) {
    const Truth constraint = RandomFormulas(seed).truth(static_cast<int>(seed % 3));
    const Scope scope(instance);
    std::set<Triple> found;
    const auto keep = [&](const Solution& solution) {
      const auto n = solution["n"].as<std::vector<int>>();
      found.insert({n[0], n[1], n[2]});
      return true;
    };
    instance.add("constraint " + constraint.text + ";");
    const Status status = solver.solve({.all_solutions = true, .on_solution = keep}).status;
    ASSERT_EQ(status, found.empty() ? Status::Unsatisfiable : Status::Exhausted) << constraint.text;
    ASSERT_EQ(found, points_that_satisfy(constraint)) << constraint.text;
  }
}

// Each would take years to propagate to its end.
TEST(FloatCycles, LeaveRoomForALimit) {
  for (const std::string cycle : {"x + 0.001 <= y /\\ y + 0.001 <= x", "x = y * y + 0.25 /\\ y = x",
                                  "x < 1.0 /\\ x > 1e-9 /\\ y = sin(x) /\\ x = atan(y)"}) {
    Instance instance = flatten("var 0.0..1e9: x; var 0.0..1e9: y; constraint " + cycle + ";");
    const Result result = GecodeSolver(instance).solve({.all_solutions = true, .node_limit = 100});
    EXPECT_GE(result.statistics.nodes, 100U) << cycle;
  }
}

TEST(FloatCycles, StrictChainIsOptimised) {
  Instance instance = flatten(R"(array[1..5] of var 0.0..100.0: x;
    constraint forall(i in 1..4)(x[i] + 1.5 < x[i + 1]); solve minimize sum(x);)");
  const Result result = GecodeSolver(instance).solve({.node_limit = 100'000});
  EXPECT_EQ(result.status, Status::Optimal);
  EXPECT_NEAR(result.solution->objective()->as_float(), 15, 1e-6);
}

}  // namespace
}  // namespace nanozinc
