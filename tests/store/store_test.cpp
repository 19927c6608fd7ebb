#include "store/short_cuts.hpp"

#include <gtest/gtest.h>
#include <nanozinc/error.hpp>

#include <cmath>
#include <random>

#include "store/flatzinc/writer.hpp"
#include "store/report.hpp"

namespace nanozinc::engine {
namespace {

class StoreTest : public testing::Test {
 protected:
  VarId integer(const IntRangeSet& domain) {
    const VarId var = store.add_variable(VarType::Int);
    store.set_domain(var, domain);
    return var;
  }
  ConstraintId call(std::string_view name, const std::vector<Term>& arguments, VarId defined = {},
                    Reification reification = Reification::None) {
    const PredicateId predicate = store.predicate(name);
    return store.add_constraint(
        {.predicate = predicate, .defined = defined, .reification = reification}, arguments);
  }
  Term array(const std::vector<Term>& elements) { return store.make_array(elements); }
  std::string flatzinc(const FlatZincOptions& options = {}) {
    std::string text;
    identifiers = write_flatzinc(store, options, [&](std::string_view piece) { text += piece; });
    return text;
  }

  Store store;
  std::vector<std::string> identifiers;
};

TEST_F(StoreTest, InternsTermsByContent) {
  const std::vector<Term> elements{store.make_int(infinity - 1), store.make_float(-0.0)};
  const IntRange from_zero[] = {{0, 1}};
  const IntRange from_one[] = {{1, 2}};
  EXPECT_EQ(store.int_of(elements[0]), infinity - 1);
  EXPECT_EQ(elements[1], store.make_float(0.0));
  EXPECT_EQ(array(elements), store.make_array(elements, from_one));
  EXPECT_NE(array(elements), store.make_array(elements, from_zero));
  EXPECT_EQ(store.index_sets_of(store.make_array(elements, from_zero))[0], from_zero[0]);
  EXPECT_NE(store.make_annotation("a", elements), store.make_annotation("b", elements));
  EXPECT_EQ(store.text_of(store.make_annotation("a", elements)), "a");
  EXPECT_EQ(store.name_of(store.predicate("int_le")), "int_le");
}

TEST_F(StoreTest, MakesAnArrayOutOfItsOwnMemory) {
  Term longest = array(std::vector<Term>(1000, store.make_int(7)));
  for (int i = 0; i < 200; ++i) longest = store.make_array(store.elements_of(longest).subspan(1));
  EXPECT_EQ(longest, array(std::vector<Term>(800, store.make_int(7))));
}

TEST_F(StoreTest, BoundsMoveOutOfHoles) {
  const VarId x = integer(IntRangeSet::of_values({1, 2, 5, 6, 9}));
  EXPECT_FALSE(store.set_bounds(x, {3, 4}));
  EXPECT_TRUE(store.set_bounds(x, {3, 8}));
  EXPECT_EQ(store.bounds(x), (IntRange{5, 6}));
  EXPECT_FALSE(store.has_holes(x));
}

TEST_F(StoreTest, SavesAVariableOnceBetweenMarksAndNeverBeforeTheFirst) {
  const VarId x = integer({0, 100});
  store.remove_value(x, 50);
  EXPECT_EQ(store.trail().size(), 0U);
  store.push();
  for (Int value = 1; value < 20; ++value) store.remove_value(x, 2 * value);
  store.set_bounds(integer({0, 9}), {1, 2});
  EXPECT_EQ(store.trail().size(), 1U);
  store.pop();
  EXPECT_EQ(to_string(store.domain(x)), "0..49 union 51..100");
}

TEST_F(StoreTest, APopRestoresBoundsAfterAnyMarksMergesAndLooks) {
  std::mt19937 random(1);
  std::vector<VarId> variables(4);
  for (VarId& var : variables) var = integer({0, 1'000'000});
  const auto bounds = [&] {
    std::vector<IntRange> all(variables.size());
    std::ranges::transform(variables, all.begin(), [&](VarId var) { return store.bounds(var); });
    return all;
  };
  std::vector<std::vector<IntRange>> at_push;
  ObserverId observer = store.attach_observer();
  Changes changes;
  for (int step = 0; step < 20'000; ++step) {
    const auto choice = random() % 10;
    if (choice < 2 && at_push.size() < 3) {
      at_push.push_back(bounds());
      store.push();
    } else if (choice == 2 && !at_push.empty()) {
      store.pop();
      ASSERT_EQ(bounds(), at_push.back());
      at_push.pop_back();
    } else if (choice == 3 && !at_push.empty()) {
      store.merge();
      at_push.pop_back();
    } else if (choice == 4) {
      store.take_changes(observer, changes);
    } else if (choice == 5) {
      store.detach_observer(observer);
      observer = store.attach_observer();
    } else {
      const VarId var = variables[random() % variables.size()];
      store.set_bounds(var, {store.bounds(var).min + 1, store.bounds(var).max});
    }
  }
}

TEST_F(StoreTest, RoundsLeaveNoMemoryBehind) {
  const VarId x = integer({0, 100});
  const auto round = [&](int number) {
    store.push();
    store.remove_value(x, 50);
    store.pin(integer({0, 1}), store.make_string(std::to_string(number)));
    call("p" + std::to_string(number),
         {array({Term(x), store.make_float(number)}), store.make_set({0, number})});
    store.pop();
    return store.bytes();
  };
  const std::size_t first = round(0);
  for (int number = 1; number < 2000; ++number) ASSERT_EQ(round(number), first);
}

TEST_F(StoreTest, ASharedArrayKeepsItsMembersUntilItsLastUseGoes) {
  const VarId x = integer({0, 1});
  const ConstraintId first = call("p", {array({Term(x)})});
  const ConstraintId second = call("q", {array({Term(x)})});
  store.remove_constraint(first);
  EXPECT_FALSE(store.next_unused().id.valid());
  store.push();
  store.remove_constraint(second);
  EXPECT_EQ(store.next_unused().id, x);
  store.pop();
  EXPECT_FALSE(store.next_unused().id.valid());
  EXPECT_EQ(broken_invariant(store), "");
  store.remove_variable(x);
  EXPECT_EQ(broken_invariant(store), "variable 0 is removed but in use");
}

TEST_F(StoreTest, WritesOutputsUnderSafeNames) {
  const VarId x = integer({1, 3});
  const VarId y = integer({2, 2});
  const VarId z = integer(IntRangeSet::of_values({1, 4}));
  store.pin(x, store.make_string("x"));
  call("int_abs", {Term(x), Term(z)}, z);
  const Term search[] = {array({Term(x), Term(y)}), store.make_string("a\"b")};
  store.set_solve_item({Goal::Maximize, Term(y), array({store.make_annotation("by", search)})});
  const FlatZincOutput outputs[] = {{"x", VarType::Int, {Term(x)}},
                                    {"two words", VarType::Int, {Term(x)}},
                                    {"X_1", VarType::Int, {Term(y), Term(z)}, {{0, 0}, {1, 2}}}};
  EXPECT_EQ(flatzinc({outputs}),
            "var 1..3: x :: output_var;\n"
            "var {1,4}: X__2 :: var_is_introduced :: is_defined_var;\n"
            "var int: X__o1 :: output_var = x;\n"
            "array [1..2] of var int: X_1 :: output_array([0..0,1..2]) = [2,X__2];\n"
            "var int: X__objective = 2;\n"
            "constraint int_abs(x,X__2) :: defines_var(X__2);\n"
            "solve :: by([x,2],\"a\\\"b\") maximize X__objective;\n");
  EXPECT_EQ(identifiers, (std::vector<std::string>{"x", "X__o1", "X_1"}));
}

TEST_F(StoreTest, WritesWhatADeclarationCannotSayAsConstraints) {
  integer(IntRangeSet::of_ranges({{0, 3}, {7, infinity}}));
  store.set_float_bounds(store.add_variable(VarType::Float), {-HUGE_VAL, 2});
  store.set_members(store.add_variable(VarType::Set), {2, 2}, {1, 3});
  EXPECT_EQ(flatzinc(),
            "var int: X_0 :: var_is_introduced;\n"
            "var float: X_1 :: var_is_introduced;\n"
            "var set of 1..3: X_2 :: var_is_introduced;\n"
            "constraint int_lt(-1,X_0);\n"
            "constraint set_in_reif(X_0,4..6,false);\n"
            "constraint float_le(X_1,2.0);\n"
            "constraint set_subset(2..2,X_2);\n"
            "solve satisfy;\n");
}

TEST_F(StoreTest, DeclaresOtherPredicatesAndSharedArrays) {
  const VarId x = integer({1, 3});
  const VarId b = store.add_variable(VarType::Bool);
  const Term table = array(std::vector<Term>(9, store.make_int(1)));
  call("mine", {store.make_int(1), table});
  call("mine", {Term(x), table});
  call("int_le_reif", {Term(x), store.make_int(2), Term(b)}, b, Reification::Implies);
  EXPECT_NE(flatzinc().find("int_le_reif(X_0,2,X_1) :: defines_var(X_1)"), std::string::npos);
  EXPECT_EQ(flatzinc({.takes_half_reified = [](std::string_view) { return true; }}),
            "predicate int_le_imp(var int: x1,int: x2,var bool: x3);\n"
            "predicate mine(var int: x1,array [int] of int: x2);\n"
            "array [1..9] of int: X_a0 = [1,1,1,1,1,1,1,1,1];\n"
            "var 1..3: X_0 :: var_is_introduced;\n"
            "var bool: X_1 :: var_is_introduced;\n"
            "constraint mine(1,X_a0);\n"
            "constraint mine(X_0,X_a0);\n"
            "constraint int_le_imp(X_0,2,X_1);\n"
            "solve satisfy;\n");
}

TEST_F(StoreTest, RefusesAnInfiniteSetAndWritesFailureAsFalse) {
  call("mine", {store.make_set({0, infinity})});
  EXPECT_THROW(flatzinc(), UnsupportedError);
  store.fail({});
  EXPECT_EQ(flatzinc(), "constraint bool_eq(false,true);\nsolve satisfy;\n");
}

}  // namespace
}  // namespace nanozinc::engine
