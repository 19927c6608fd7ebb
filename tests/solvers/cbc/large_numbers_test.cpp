// Factors and constants so large that CBC's own arithmetic loses solutions.
#include <fmt/format.h>
#include <nanozinc/cbc.hpp>

#include <cstdint>
#include <random>

#include "../../api/fixtures.hpp"

namespace nanozinc {
namespace {

std::vector<int> greatest_digits(std::int64_t large, const std::string& constraint) {
  Instance instance = flatten(fmt::format(R"(
    int: large = {}; array[1..3] of var -2..2: n; array[1..3] of var int: w;
    var 0..1: far; var 0..1: p; var 0..1: q;
    constraint far <= p /\ far <= q /\ p + q <= 1;
    constraint w[1] = n[1] * large + n[2] /\ w[2] = n[2] + large * far /\ w[3] = large - n[3];
    solve maximize 25 * n[1] + 5 * n[2] + n[3];)",
                                          large));
  instance.add("constraint " + constraint + ";");
  const Result result = CbcSolver(instance).solve();
  EXPECT_EQ(result.status, Status::Optimal) << constraint;
  return result.solution ? (*result.solution)["n"].as<std::vector<int>>() : std::vector<int>();
}

TEST(CbcLargeNumbers, LoseNoOptimum) {
  EXPECT_EQ(greatest_digits(10'000,
                            "if if 1 != min(w[1], w[2]) then large else w[1] endif = w[2] "
                            "then w[3] else n[3] + n[1] endif != max(-1, w[1])"),
            (std::vector{2, 2, 2}));
  EXPECT_EQ(greatest_digits(100'000,
                            "w[3] < min(w[1], w[2]) <-> "
                            "((w[1] + n[3]) div 2 + [large, w[1]][n[1]]) div 2 != w[1]"),
            (std::vector{0, 2, 2}));
  EXPECT_EQ(greatest_digits(1'000'000'000'000, "(w[1] + w[2]) div 2 = abs(w[2] + w[3])"),
            (std::vector{2, 2, 0}));
}

TEST(CbcLargeNumbers, LargeValuesWithSmallFactorsLoseNoOptimum) {
  for (std::int64_t large = 10'000; large <= 1'000'000'000'000; large *= 10) {
    for (std::int64_t extra = 0; extra < 40; ++extra) {
      const std::int64_t wood = large + 10;
      const std::int64_t steel = large + extra;
      // The optimum lies near where the two limits meet.
      const std::int64_t corner = (6 * wood - 4 * steel) / 30;
      std::int64_t best = 0;
      for (std::int64_t x = corner - 100; x <= corner + 100; ++x) {
        best = std::max(best, 5 * x + 4 * std::min((wood - 7 * x) / 4, (steel - 3 * x) / 6));
      }
      Instance instance = flatten(fmt::format(
          "var 0..{0}: x; var 0..{0}: y; constraint 7 * x + 4 * y <= {0} /\\ 3 * x + 6 * y <= {1};"
          "solve maximize 5 * x + 4 * y;",
          wood, steel));
      const Result result = CbcSolver(instance).solve();
      ASSERT_EQ(result.status, Status::Optimal) << steel;
      EXPECT_EQ(*result.solution->objective(), best) << steel;
    }
  }
}

TEST(CbcLargeNumbers, LeaveTheToleranceOfDecimalFactorsAsItIs) {
  Instance instance = flatten(R"(
    var 0..9: x; var 0..9: y; var int: far = 1000000000 * x + y;
    constraint 0.1 * x + 0.7 * y <= 0.3; solve maximize far;)");
  EXPECT_EQ(*CbcSolver(instance).solve().solution.value().objective(), std::int64_t{3'000'000'000});
}

TEST(CbcLargeNumbers, DoNotEndTheProcess) {
  EXPECT_EQ(greatest_digits(1'000'000'000,
                            "min((w[3] - 1 + min(n[1], w[1])) * n[1], "
                            "if large + 1 <= n[3] then w[3] else w[2] endif) < n[3]"),
            (std::vector{2, 1, 2}));
}

TEST(CbcLargeNumbers, ShiftedDomainsDoNotEndTheProcess) {
  Instance instance = flatten(R"(
    array[1..7] of var 100000..100006: y; array[1..5] of var 0..1: b;
    array[int] of var int: x = [v - 100000 | v in y] ++ b;
    array[int, int] of int: a =
      [|8, 9, 0, 0, 0, 0, 0, 6, 9, 0, -3, 7, 61
       |6, 4, -1, 1, 1, 0, 8, 1, 2, -4, -1, 0, 52
       |7, 4, -5, -3, -5, 2, 10, 5, 0, 9, 1, 0, 46
       |10, 0, 4, 10, 10, 3, 0, 6, 0, 6, 0, -2, 119
       |9, 5, 7, 0, 2, 3, 9, 10, -4, -4, 6, -1, 103
       |3, 4, 0, 0, 3, 0, 0, -2, 8, -3, 0, 0, 27
       |0, -2, 10, 9, 3, 0, -4, 0, 4, 0, -3, 8, 54
       |3, 0, 0, 8, 10, 6, 0, 9, 7, 0, 6, -1, 99|];
    predicate row(int: r) = sum(i in 1..12)(a[r, i] * x[i]) <= a[r, 13];
    constraint (row(1) \/ row(2)) /\ row(3) /\ row(4) /\ (row(5) \/ row(6)) /\ (row(7) \/ row(8));
    solve maximize sum(i in 1..12)([6, 6, 8, 4, 3, 6, 3, 2, 5, 10, 6, 1][i] * x[i]);)");
  EXPECT_EQ(*CbcSolver(instance).solve().solution.value().objective(), 179);
}

TEST(CbcLargeNumbers, KnapsackOptimaEqualBruteForce) {
  constexpr unsigned items = 8;
  std::mt19937 random(1);
  for (std::int64_t large = 10'000; large <= 1'000'000'000'000; large *= 10) {
    for (int trial = 0; trial < 10; ++trial) {
      // Only the last digit of the weights tells what fits.
      std::vector<std::int64_t> weights, gains;
      for (unsigned item = 0; item < items; ++item) {
        weights.push_back(large + static_cast<std::int64_t>(random() % 9) - 4);
        gains.push_back(static_cast<std::int64_t>(random() % 20));
      }
      std::int64_t best = 0;
      for (unsigned taken = 0; taken < 1U << items; ++taken) {
        std::int64_t weight = 0;
        std::int64_t gain = 0;
        for (unsigned item = 0; item < items; ++item) {
          weight += (taken >> item & 1U) * weights[item];
          gain += (taken >> item & 1U) * gains[item];
        }
        if (weight <= 4 * large) best = std::max(best, gain);
      }
      Instance instance =
          flatten(fmt::format("array[1..{0}] of var 0..1: take;"
                              "constraint sum(i in 1..{0})([{1}][i] * take[i]) <= {2};"
                              "solve maximize sum(i in 1..{0})([{3}][i] * take[i]);",
                              items, fmt::join(weights, ","), 4 * large, fmt::join(gains, ",")));
      const Result result = CbcSolver(instance).solve();
      ASSERT_EQ(result.status, Status::Optimal) << large;
      EXPECT_EQ(*result.solution->objective(), best) << large;
    }
  }
}

}  // namespace
}  // namespace nanozinc
