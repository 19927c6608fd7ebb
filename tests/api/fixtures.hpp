#pragma once

#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <gtest/gtest.h>

#include <cstdlib>
#include <set>
#include <string>

#include "../random/small_models.hpp"

namespace nanozinc {

/// By how much to multiply the number of random cases.
inline int test_scale() {
  const char* scale = std::getenv("NANOZINC_TEST_SCALE");
  return scale != nullptr ? std::atoi(scale) : 1;
}

inline Instance flatten(const std::string& model, const Data& data = {}) {
  return Instance(Program::from_string(model), data);
}

inline Solution solve(Instance& instance) {
  return GecodeSolver(instance).solve().solution.value();
}

inline std::uint64_t count_solutions(Instance& instance) {
  return GecodeSolver(instance).solve({.all_solutions = true}).statistics.solutions;
}

/// All solutions of a model on the small `x`.
inline std::set<small_models::Point> points_of(Instance& instance) {
  std::set<small_models::Point> points;
  const auto keep = [&points](const Solution& solution) {
    points.insert(small_models::point_of(solution));
    return true;
  };
  GecodeSolver(instance).solve({.all_solutions = true, .on_solution = keep});
  return points;
}

/// The report of the error that the action must throw.
template <typename Expected, typename Action>
std::string report_of(Action action) {
  try {
    action();
  } catch (const Expected& error) {
    return error.what();
  }
  return "nothing was thrown";
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace nanozinc

#define EXPECT_REPORT(Expected, statement, part) \
  EXPECT_PRED2(contains, report_of<Expected>([&] { statement; }), part)
