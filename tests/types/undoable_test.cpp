// The checker's containers, against plain ones that are copied at each mark.
#include "types/undoable.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "support/handle.hpp"

namespace nanozinc::engine::typed {
namespace {

TEST(UndoableMap, ARollbackBringsBackWhatWasHidden) {
  std::mt19937 random(1);
  UndoableMap<unsigned, unsigned> map;
  std::map<unsigned, unsigned> expected;
  std::vector<std::pair<std::size_t, std::map<unsigned, unsigned>>> marks;
  for (unsigned step = 0; step < 20'000; ++step) {
    const unsigned key = random() % 300 * 16;
    if (const unsigned choice = random() % 40; choice == 0) {
      marks.emplace_back(map.mark(), expected);
    } else if (choice == 1 && !marks.empty()) {
      map.rollback(marks.back().first);
      expected = marks.back().second;
      marks.pop_back();
    } else if (choice < 20) {
      map.set(key, expected[key] = step);
    }
    const unsigned* found = map.find(key);
    ASSERT_EQ(found != nullptr, expected.contains(key));
    ASSERT_TRUE(found == nullptr || *found == expected[key]);
  }
}

TEST(UndoableTable, ARollbackUndoesAdditionsAndEdits) {
  using Id = Handle<struct TestTag>;
  std::mt19937 random(1);
  UndoableTable<Id, unsigned> table;
  std::vector<unsigned> expected;
  std::vector<std::pair<std::size_t, std::vector<unsigned>>> marks;
  for (unsigned step = 0; step < 3000; ++step) {
    if (const unsigned choice = random() % 10; choice == 0) {
      marks.emplace_back(table.mark(), expected);
      table.freeze();
    } else if (choice == 1 && !marks.empty()) {
      table.rollback(marks.back().first);
      table.freeze();
      expected = marks.back().second;
      marks.pop_back();
    } else if (choice < 5 || expected.empty()) {
      table.add(unsigned{expected.emplace_back(step)});
    } else {
      const std::size_t place = random() % expected.size();
      table.edit(Id(place)) = expected[place] = step;
    }
    ASSERT_EQ(table.size(), expected.size());
    for (std::size_t i = 0; i < expected.size(); ++i) ASSERT_EQ(table[Id(i)], expected[i]);
  }
}

}  // namespace
}  // namespace nanozinc::engine::typed
