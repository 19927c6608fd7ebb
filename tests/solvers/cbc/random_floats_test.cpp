#include "../random_floats.hpp"

#include <nanozinc/cbc.hpp>

#include "../../api/fixtures.hpp"

namespace nanozinc {
namespace {

/// As `float_model`, with bounds that only the search finds to be far too wide.
std::string wide_float_model(int width) {
  return fmt::format(R"(
  array[1..3] of var -2..2: n; array[1..3] of var float: f;
  var 0..1: far; var 0..1: p; var 0..1: q;
  constraint far <= p /\ far <= q /\ p + q <= 1;
  constraint f[1] = n[1] / 2 + {0} * far /\ f[2] = n[2] - {0} * far /\ f[3] = 0.25 * n[3] + 1.0;)",
                     width);
}

std::optional<Triple> greatest_point(Instance& instance, const std::string& constraint) {
  const Scope scope(instance);
  instance.add("constraint " + constraint + "; solve maximize 25 * n[1] + 5 * n[2] + n[3];");
  const Result result = CbcSolver(instance).solve();
  EXPECT_EQ(result.status, result.solution ? Status::Optimal : Status::Unsatisfiable) << constraint;
  if (!result.solution) return std::nullopt;
  const auto n = (*result.solution)["n"].as<std::vector<int>>();
  return Triple{n[0], n[1], n[2]};
}

TEST(CbcFloats, OptimaEqualBruteForce) {
  for (const std::string& model :
       {std::string(float_model), wide_float_model(100), wide_float_model(100'000)}) {
    Instance instance = flatten(model);
    unsigned refusals = 0;
    for (unsigned seed = 0; seed < 400; ++seed) {
      const Truth constraint = RandomFormulas(seed).truth(static_cast<int>(seed % 3));
      const std::set<Triple> points = points_that_satisfy(constraint);
      try {
        ASSERT_EQ(greatest_point(instance, constraint.text),
                  points.empty() ? std::nullopt : std::optional(*points.rbegin()))
            << constraint.text;
      } catch (const UnsupportedError&) {
        ++refusals;
      }
    }
    // Products and quotients of floats have no linear form.
    EXPECT_LT(refusals, 200U);
  }
}

TEST(CbcFloats, NearlyWholeSwitchesLoseNoSolution) {
  for (const std::string& model :
       {std::string(float_model), wide_float_model(100), wide_float_model(100'000)}) {
    Instance instance = flatten(model);
    EXPECT_EQ(greatest_point(instance, "f[3] + f[3] != abs(f[2] + f[1])"), (Triple{2, 2, 1}));
    EXPECT_EQ(greatest_point(instance, "f[2] - f[3] > [f[3], f[2]][n[1]]"), (Triple{1, 2, -1}));
  }
}

}  // namespace
}  // namespace nanozinc
