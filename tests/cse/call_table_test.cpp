#include "cse/call_table.hpp"

#include <gtest/gtest.h>

namespace nanozinc::engine {
namespace {

class CallTableTest : public testing::Test {
 protected:
  ConstraintId add(std::uint32_t hash) {
    const ConstraintId id = store.add_constraint(
        ConstraintRecord{.hash = hash, .reification = Reification::Implies, .keyed = true}, {});
    calls.insert(hash, id);
    return id;
  }
  void remove(ConstraintId id) {
    store.remove_constraint(id);
    calls.erase(id);
  }
  void pop() {
    calls.undo_scope();
    store.pop();
  }
  bool has(ConstraintId id, std::uint32_t hash) const {
    return calls.find(hash, [&](ConstraintId other) { return other == id; }).valid();
  }

  Store store;
  CallTable calls{store};
};

TEST_F(CallTableTest, FindsEachOfManyCollidingKeysAfterOthersGo) {
  std::vector<ConstraintId> ids;
  for (std::uint32_t i = 0; i < 500; ++i) ids.push_back(add(UINT32_MAX - i % 7));
  for (std::uint32_t i = 0; i < 500; i += 3) remove(ids[i]);
  for (std::uint32_t i = 0; i < 500; ++i) EXPECT_EQ(has(ids[i], UINT32_MAX - i % 7), i % 3 != 0);
}

TEST_F(CallTableTest, PopForgetsNewEntriesAndRestoresRemovedOnesOnce) {
  const ConstraintId old = add(1);
  store.push();
  const ConstraintId added = add(2);
  store.strengthen(old, Reification::Full);
  remove(old);
  store.push();
  remove(added);
  store.merge();
  add(3);
  pop();
  EXPECT_TRUE(has(old, 1));
  EXPECT_FALSE(has(added, 2));
  EXPECT_EQ(calls.size(), 1U);
}

}  // namespace
}  // namespace nanozinc::engine
