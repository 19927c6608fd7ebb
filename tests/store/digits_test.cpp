#include "store/flatzinc/digits.hpp"

#include <gtest/gtest.h>

#include <string>

namespace nanozinc::engine {
namespace {

std::string written(Int number) {
  std::array<char, 25> room{};
  return {room.data(), write_number(room.data(), number)};
}

TEST(Digits, AreThoseOfTheStandardLibrary) {
  for (Int number = -1'001'000; number <= 1'001'000; ++number)
    ASSERT_EQ(written(number), std::to_string(number));
  EXPECT_EQ(written(INT64_MAX), "9223372036854775807");
  EXPECT_EQ(written(INT64_MIN), "-9223372036854775808");
}

}  // namespace
}  // namespace nanozinc::engine
