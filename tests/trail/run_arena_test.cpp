#include "trail/run_arena.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <random>

namespace nanozinc::engine {
namespace {

struct Added {
  std::uint32_t size_before;
  std::size_t count;
  RunArena<std::size_t>::Run run;
};

Added add(RunArena<std::size_t>& arena, std::size_t count) {
  const Added added{arena.size(), count, arena.extend(count)};
  std::iota(added.run.items, added.run.items + count, added.run.place);
  return added;
}

TEST(RunArena, KeepsRunsWholeAndPlacesThemAsIfNothingHadBeenTruncated) {
  std::mt19937 random(1);
  RunArena<std::size_t> arena;
  std::vector<Added> runs{add(arena, 1)};
  for (int step = 0; step < 2000; ++step) {
    if (runs.size() > 1 && random() % 8 == 0) {
      const std::size_t kept =
          runs.size() - 1 - random() % std::min<std::size_t>(runs.size() - 1, 12);
      arena.truncate(runs[kept].size_before);
      runs.resize(kept);
    }
    runs.push_back(add(arena, random() % (std::size_t{1} << random() % 15)));
  }

  RunArena<std::size_t> fresh;
  for (const auto& [size_before, count, run] : runs) {
    ASSERT_EQ(fresh.extend(count).place, run.place);
    ASSERT_EQ(&arena[run.place], run.items);
    for (std::uint32_t i = 0; i < count; ++i) ASSERT_EQ(arena[run.place + i], run.place + i);
  }
  EXPECT_EQ(fresh.size(), arena.size());
}

}  // namespace
}  // namespace nanozinc::engine
