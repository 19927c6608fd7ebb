#include "trail/trail.hpp"

#include <gtest/gtest.h>

namespace nanozinc::engine {
namespace {

using Log = Trail<char, int>;

std::string undone_by_pop(Log& trail, int expected_extent) {
  std::string undone;
  EXPECT_EQ(trail.pop([&](char entry) { undone += entry; }), expected_extent);
  return undone;
}

std::string unseen(const Log& trail, ObserverId observer) {
  const auto entries = trail.since(trail.last_look(observer));
  return {entries.begin(), entries.end()};
}

TEST(Trail, PopUndoesItsOwnScopeNewestFirst) {
  Log trail;
  trail.push(1);
  trail.record('a');
  trail.push(2);
  trail.record('b');
  trail.record('c');
  EXPECT_EQ(undone_by_pop(trail, 2), "cb");
  EXPECT_EQ(trail.newest_mark().extent, 1);
  EXPECT_EQ(undone_by_pop(trail, 1), "a");
  EXPECT_EQ(trail.newest_mark().extent, 0);
}

TEST(Trail, MergeHandsEntriesToTheParentOrDropsThem) {
  Log trail;
  trail.push(1);
  trail.push(2);
  trail.record('a');
  trail.merge();
  EXPECT_EQ(undone_by_pop(trail, 1), "a");
  trail.push(3);
  trail.record('b');
  trail.merge();
  EXPECT_EQ(trail.size(), 0U);
}

TEST(Trail, KeepsEntriesUntilEveryObserverHasSeenThem) {
  Log trail;
  const ObserverId first = trail.attach();
  const ObserverId second = trail.attach();
  trail.look(first, 1);
  trail.look(second, 1);
  trail.record('a');
  trail.look(first, 1);
  trail.record('b');
  EXPECT_EQ(unseen(trail, first), "b");
  EXPECT_EQ(unseen(trail, second), "ab");
  trail.look(second, 1);
  EXPECT_EQ(unseen(trail, first), "b");
  trail.detach(first);
  EXPECT_EQ(trail.size(), 0U);
}

TEST(Trail, TellsAnObserverWhichLooksItLost) {
  Log trail;
  const ObserverId observer = trail.attach();
  for (const int extent : {1, 2, 3}) {
    trail.push(extent);
    trail.look(observer, extent);
  }
  undone_by_pop(trail, 3);
  trail.merge();
  EXPECT_EQ(trail.lost_looks(observer).undone, 1U);
  EXPECT_EQ(trail.lost_looks(observer).superseded, 1U);
  EXPECT_EQ(trail.last_look(observer).extent, 2);
  undone_by_pop(trail, 1);
  EXPECT_EQ(trail.lost_looks(observer).undone, 3U);
  EXPECT_EQ(trail.lost_looks(observer).superseded, 0U);
}

TEST(Arena, KeepsItsItemsWhileItGrows) {
  Arena<int> arena;
  for (int item = 0; item < 100'000; ++item) arena.push_back(item);
  arena.truncate(70'000);
  arena.drop_front(10);
  EXPECT_EQ(arena.size(), 69'990U);
  EXPECT_EQ(arena[0], 10);
  EXPECT_EQ(arena.back(), 69'999);
}

}  // namespace
}  // namespace nanozinc::engine
