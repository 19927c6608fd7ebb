#include "cse/call_table.hpp"

#include <gtest/gtest.h>

namespace nanozinc::engine {
namespace {

class CallTableTest : public testing::Test {
 protected:
  ConstraintId add(std::uint32_t hash, VarId anchor = {}) {
    const CallKey key = calls.with_free_anchor({hash, anchor});
    const ConstraintId id = store.add_constraint({.reification = Reification::Implies,
                                                  .hash = hash,
                                                  .keyed = true,
                                                  .is_hashed = !key.anchor.valid()},
                                                 {});
    calls.insert(key, id);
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
  bool has(ConstraintId id, std::uint32_t hash, VarId anchor = {}) const {
    return calls.find({hash, anchor}, [&](ConstraintId other) { return other == id; }).valid();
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

TEST_F(CallTableTest, HashesAllButTheFirstCallOfAnAnchor) {
  const VarId anchor = store.add_variable(VarType::Bool);
  const ConstraintId first = add(1, anchor);
  EXPECT_EQ(calls.size(), 0U);
  const ConstraintId second = add(2, anchor);
  EXPECT_EQ(calls.size(), 1U);
  EXPECT_TRUE(has(first, 1, anchor));
  remove(first);
  EXPECT_FALSE(has(first, 1, anchor));
  EXPECT_TRUE(has(second, 2, anchor));
}

TEST_F(CallTableTest, AnAnchorsCallIsNotFoundAfterItsPop) {
  const VarId anchor = store.add_variable(VarType::Bool);
  store.push();
  const ConstraintId popped = add(1, anchor);
  pop();
  EXPECT_FALSE(has(popped, 1, anchor));
  EXPECT_EQ(add(2), popped);
  EXPECT_FALSE(has(popped, 1, anchor));
  const ConstraintId again = add(1, anchor);
  EXPECT_TRUE(has(again, 1, anchor));
}

}  // namespace
}  // namespace nanozinc::engine
