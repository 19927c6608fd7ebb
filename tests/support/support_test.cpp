#include <fmt/core.h>
#include <gtest/gtest.h>
#include <nanozinc/error.hpp>

#include <algorithm>
#include <cmath>
#include <new>
#include <random>

#include "support/float_text.hpp"
#include "support/growing_block.hpp"
#include "support/int_range_set.hpp"
#include "support/stack_room.hpp"

namespace nanozinc::engine {
namespace {

constexpr unsigned subsets = 64;

IntRangeSet set_of_bits(unsigned bits) {
  std::vector<Int> values;
  for (Int value = 0; bits >> value != 0; ++value) {
    if ((bits >> value & 1U) != 0) values.push_back(value - 2);
  }
  return IntRangeSet::of_values(values);
}

TEST(IntRangeSet, AgreesWithSetsOfBits) {
  for (unsigned pair = 0; pair < subsets * subsets; ++pair) {
    const unsigned left = pair / subsets;
    const unsigned right = pair % subsets;
    const IntRangeSet one = set_of_bits(left);
    const IntRangeSet other = set_of_bits(right);
    ASSERT_TRUE(one.united_with(other) == set_of_bits(left | right));
    ASSERT_TRUE(one.intersected_with(other) == set_of_bits(left & right));
    ASSERT_TRUE(one.without(other) == set_of_bits(left & ~right));
    ASSERT_TRUE(one.intersected_with(other.complement()) == set_of_bits(left & ~right));
    ASSERT_EQ(one.is_subset_of(other), (left & ~right) == 0);
  }
}

TEST(Arithmetic, ReportsOverflowOrSaturates) {
  EXPECT_THROW(checked_multiply(Int{1} << 32, Int{1} << 31), EvaluationError);
  EXPECT_EQ(saturating_multiply(Int{1} << 32, -(Int{1} << 40)), -infinity);
  EXPECT_EQ(saturating_add(infinity, -5), infinity);
  EXPECT_EQ(floor_divide(-7, 2), -4);
  EXPECT_EQ(ceil_divide(-7, 2), -3);
}

TEST(GrowingBlock, KeepsItsContentsAtEverySizeAndAfterAFailure) {
  GrowingBlock block;
  std::vector<std::byte> expected;
  for (std::size_t size = 100; size < 30'000'000; size *= 3) {
    const std::size_t used = expected.size();
    block.grow(size, used);
    expected.resize(size, static_cast<std::byte>(size % 251));
    std::copy(expected.data() + used, expected.data() + size, block.data() + used);
    ASSERT_TRUE(std::equal(expected.begin(), expected.end(), block.data())) << size;
  }
  EXPECT_THROW(block.grow(std::size_t{1} << 62U, expected.size()), std::bad_alloc);
  EXPECT_TRUE(std::equal(expected.begin(), expected.end(), block.data()));
}

TEST(StackRoom, IsMadeAndPassesOnResultsAndErrors) {
  const std::size_t more = stack_room() + 4096;
  if (more > std::size_t{1} << 30U) GTEST_SKIP() << "this stack has no limit";
  EXPECT_GE(with_stack_room(more, stack_room), more);
  EXPECT_THROW(with_stack_room(more, [] { throw UsageError("on purpose"); }), UsageError);
}

TEST(FloatLiteral, IsTheShortestTextOfItsValue) {
  std::mt19937_64 random(1);
  for (int turn = 0; turn < 20'000; ++turn) {
    const auto digits = static_cast<double>(static_cast<Int>(random()) >> (random() % 64));
    const double value = digits / std::pow(10.0, static_cast<double>(random() % 24));
    std::string expected = fmt::format("{}", value);
    if (expected.find_first_of(".e") == std::string::npos) expected += ".0";
    ASSERT_EQ(float_literal(value), expected);
  }
}

}  // namespace
}  // namespace nanozinc::engine
