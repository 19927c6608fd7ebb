#include "store/hash_index.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace nanozinc::engine {
namespace {

// The hashes crowd round the end of the table, and many share a tag.
TEST(HashIndex, AgreesWithAListThroughGrowthAndErasure) {
  std::mt19937 random(1);
  HashIndex index;
  constexpr std::uint32_t numbers = 600;
  std::vector<std::uint32_t> hashes;
  for (std::uint32_t number = 0; number < numbers; ++number) {
    const auto high = static_cast<std::uint32_t>(random() % 4) << 30U;
    hashes.push_back(high + static_cast<std::uint32_t>(random() % 200) - 100);
  }
  std::vector<bool> is_in(numbers);
  for (int step = 0; step < 20'000; ++step) {
    const auto number = static_cast<std::uint32_t>(random() % numbers);
    const auto is_it = [number](std::uint32_t other) { return other == number; };
    ASSERT_EQ(index.find(hashes[number], is_it), is_in[number] ? number : HashIndex::none);
    if (!is_in[number] && random() % 4 != 0) {
      index.insert(hashes[number], number);
      is_in[number] = true;
    } else {
      index.erase(hashes[number], number);
      is_in[number] = false;
    }
  }
  EXPECT_EQ(index.size(), static_cast<std::size_t>(std::count(is_in.begin(), is_in.end(), true)));
}

}  // namespace
}  // namespace nanozinc::engine
