#include "propagate/builder.hpp"

#include <gtest/gtest.h>
#include <nanozinc/error.hpp>

#include <cmath>

#include "store/report.hpp"

namespace nanozinc::engine {
namespace {

using enum Context;
using enum Relation;

class BuilderTest : public testing::Test {
 protected:
  VarId named(const char* name, VarId var) {
    store.pin(var, store.make_string(name));
    return var;
  }
  VarId integer(const char* name, Int min, Int max) {
    return named(name, builder.new_int({min, max}));
  }
  VarId real(const char* name, double min, double max) {
    return named(name, builder.new_float({min, max}));
  }
  Literal boolean(const char* name) { return Literal(named(name, builder.new_bool())); }

  Literal linear(std::vector<LinearTerm<Int>> terms, Relation relation, Int bound,
                 Context context = Root) {
    return builder.linear(terms, relation, bound, context);
  }
  Literal floats(std::vector<LinearTerm<double>> terms, Relation relation, double bound,
                 Context context = Root) {
    return builder.linear(terms, relation, bound, context);
  }
  VarId sum(std::vector<LinearTerm<Int>> terms, Int constant = 0) {
    return builder.linear_value(terms, constant).var();
  }
  Literal any(std::vector<Literal> literals, Context context = Root) {
    return builder.disjunction(literals, context);
  }
  VarId apply(IntFunction function, const std::vector<VarId>& variables) {
    std::vector<Term> operands(variables.begin(), variables.end());
    return builder.apply(function, operands).var();
  }

  std::string constraints() {
    builder.settle();
    EXPECT_EQ(broken_invariant(store), "");
    std::string text = store.failed() ? "false" : "";
    for (std::size_t index = 0; index < store.constraint_count() && !store.failed(); ++index) {
      if (!store.is_live(ConstraintId(index))) continue;
      text += (text.empty() ? "" : "; ") + constraint_text(store, ConstraintId(index));
    }
    return text;
  }

  Builder builder;
  Store& store = builder.store();
};

TEST_F(BuilderTest, ADecidedComparisonLetsGoOfItsAnnotations) {
  const VarId x = integer("x", 0, 9);
  const VarId y = integer("y", 0, 9);
  const VarId hinted = builder.new_int({0, 9});
  const Term hint[] = {Term(hinted)};
  const Term annotations[] = {store.make_annotation("hint", hint)};
  builder.set_annotations(store.make_array(annotations));
  linear({{1, x}, {-1, y}}, Less, 0);
  builder.set_annotations({});
  EXPECT_NE(constraints(), "");
  EXPECT_TRUE(store.is_live(hinted));
  builder.fix(x, 0);
  EXPECT_EQ(constraints(), "");
  EXPECT_FALSE(store.is_live(hinted));
}

TEST_F(BuilderTest, PassesABoundDownToTheTermsOfASumOnce) {
  constexpr Int count = 100;
  std::vector<LinearTerm<Int>> squares;
  for (Int i = 0; i < count; ++i) {
    const VarId root = integer("root", 0, 100);
    squares.push_back({1, apply(IntFunction::Times, {root, root})});
  }
  const VarId cost = named("cost", sum(squares));
  const VarId x = integer("x", 0, 9);
  const VarId fee = builder.bool_to_int(linear({{1, x}}, Equal, 3, Mixed)).var();
  const VarId total = integer("total", 0, 10'000'000);
  linear({{1, cost}, {5, fee}, {-1, total}}, Equal, 0);
  builder.settle();

  const std::uint64_t before = builder.counts().propagations;
  linear({{1, total}}, LessEqual, 50);
  builder.fix(x, 3);
  builder.settle();
  EXPECT_EQ(store.bounds(squares[0].var), (IntRange{0, 45}));
  EXPECT_LT(builder.counts().propagations - before, std::uint64_t{count + count / 2});
}

TEST_F(BuilderTest, PoppingABoundRestoresWhatItImplied) {
  const VarId x = integer("x", 0, 100);
  const VarId y = integer("y", 0, 100);
  builder.push();
  linear({{1, x}}, Less, 10);
  linear({{1, y}, {-1, x}}, Less, 0);
  EXPECT_EQ(constraints(), "int_lt(y, x)");
  EXPECT_EQ(dump_trail(store),
            "true ◁ -[int_lt(y, x)]\nx ↤ mkvar(0..100) ⋄ []\ny ↤ mkvar(0..100) ⋄ []\n");
  EXPECT_EQ(store.bounds(y).max, 8);
  builder.pop();
  EXPECT_EQ(store.bounds(y).max, 100);
}

TEST_F(BuilderTest, PostingADisjunctRemovesTheOthersUntilThePop) {
  const Literal c = boolean("c");
  const VarId x = integer("x", -10, 10);
  const VarId y = integer("y", -10, 10);
  any({linear({{1, y}, {-1, apply(IntFunction::Abs, {x})}}, Less, 0, Positive), c});
  builder.settle();
  const std::string before = dump(store);
  builder.push();
  builder.post(c);
  builder.settle();
  EXPECT_EQ(dump(store),
            "c ↦ true ⋄ []\nx ↦ mkvar(-10..10) ⋄ []\ny ↦ mkvar(-10..10) ⋄ []\ntrue ↦ true ⋄ []\n");
  EXPECT_EQ(dump_trail(store),
            "c ↤ mkvar(0,1) ⋄ []\n"
            "true ◁ +[bool_clause([c, _4], [])]\n"
            "_4 ↤ mkvar(0,1) ⋄ [int_lt_reif(y, _3, _4) :: ctx_pos]\n"
            "_3 ↤ mkvar(0..10) ⋄ [int_abs(x, _3)]\n");
  builder.pop();
  EXPECT_EQ(dump(store), before);
}

TEST_F(BuilderTest, AConstraintAndItsNegationShareALiteral) {
  const VarId x = integer("x", 0, 9);
  const VarId y = integer("y", 0, 9);
  const Literal differs = linear({{1, x}}, NotEqual, 3, Positive);
  EXPECT_FALSE(differs.is_negated());
  EXPECT_EQ(linear({{-2, x}}, Equal, -6, Negative), !differs);
  EXPECT_EQ(store.reification_of(store.definition_of(differs.var())), Reification::Implies);
  const Literal less = linear({{1, x}, {-1, y}}, Less, 0, Positive);
  EXPECT_EQ(linear({{1, y}, {-1, x}}, LessEqual, 0, Positive), !less);
  EXPECT_EQ(store.reification_of(store.definition_of(less.var())), Reification::Full);
}

TEST_F(BuilderTest, PostingMakesTheReifiedTwinTrue) {
  const std::vector<LinearTerm<Int>> terms{{1, integer("x", 0, 9)}, {2, integer("y", 0, 9)}};
  const Literal b = boolean("b");
  any({!linear(terms, NotEqual, 7, Negative), b});
  linear(terms, NotEqual, 7);
  linear(terms, NotEqual, 7);
  EXPECT_EQ(constraints(), "int_lin_ne([1, 2], [x, y], 7)");
  EXPECT_TRUE(store.resolve(b).is_true());
  EXPECT_TRUE(linear(terms, Equal, 7, Mixed).is_false());
}

TEST_F(BuilderTest, ClausesAbsorbClausesAndSumsAbsorbSums) {
  const Literal a = boolean("a");
  any({any({a, !boolean("b")}, Positive), boolean("c")});
  const VarId x = integer("x", 0, 9);
  const VarId inner = sum({{1, x}, {1, integer("y", 0, 9)}}, 1);
  linear({{2, inner}, {-1, x}}, NotEqual, 9);
  EXPECT_EQ(constraints(), "bool_clause([a, c], [b]); int_lin_ne([1, 2], [x, y], 7)");
}

TEST_F(BuilderTest, UnificationMergesCallsThatBecomeTheSame) {
  const VarId x = integer("x", -5, 5);
  const VarId y = integer("y", -3, 9);
  const VarId first = named("first", apply(IntFunction::Abs, {x}));
  const VarId second = named("second", apply(IntFunction::Abs, {y}));
  builder.call("mine", std::vector{Term(x)}, Root);
  builder.call("mine", std::vector{Term(y)}, Root);
  linear({{1, x}, {-1, y}}, Equal, 0);
  EXPECT_EQ(constraints(), "int_abs(x, first); mine(x)");
  EXPECT_EQ(store.representative(second), first);
  EXPECT_EQ(store.bounds(y), (IntRange{-3, 5}));
}

TEST_F(BuilderTest, ADefinitionStaysWhileItsDomainBinds) {
  const VarId x = integer("x", -5, 5);
  const VarId product = apply(IntFunction::Times, {x, integer("y", -5, 5)});
  linear({{1, product}}, LessEqual, 3);
  EXPECT_EQ(constraints(), "int_times(x, y, _2)");
  linear({{1, x}}, Equal, 0);
  EXPECT_EQ(constraints(), "");
}

TEST_F(BuilderTest, CseReturnsNoRemovedDefinition) {
  const VarId x = integer("x", -5, 5);
  const VarId gone = apply(IntFunction::Abs, {x});
  const VarId total = builder.new_int({0, 9});
  builder.post_call(store.predicate("mine"), std::vector{Term(x), Term(total)}, total);
  EXPECT_EQ(constraints(), "");
  EXPECT_FALSE(store.is_live(gone));
  EXPECT_TRUE(store.is_live(apply(IntFunction::Abs, {x})));
}

TEST_F(BuilderTest, FailureNamesItsOriginAndEndsWithThePop) {
  const VarId x = integer("x", 0, 5);
  builder.push();
  builder.set_origin(Origin(7));
  EXPECT_TRUE(linear({{1, x}}, Equal, 6).is_false());
  EXPECT_EQ(store.failure_origin(), Origin(7));
  builder.pop();
  EXPECT_EQ(constraints(), "");
}

TEST_F(BuilderTest, FindsCyclesOfDifferencesOnWideDomains) {
  for (const IntRange domain : {IntRange{0, Int{1} << 60}, {0, infinity}, {-infinity, infinity}}) {
    for (const Int slack : {0, 1}) {
      builder.push();
      const VarId x = integer("x", domain.min, domain.max);
      const VarId y = integer("y", domain.min, domain.max);
      const VarId z = integer("z", domain.min, domain.max);
      linear({{1, x}, {-1, y}}, LessEqual, 0);
      linear({{1, y}, {1, integer("gap", 2, 4)}, {-1, z}}, Equal, 0);
      linear({{1, z}, {-1, x}}, LessEqual, 1 + slack);
      builder.settle();
      EXPECT_EQ(store.failed(), slack == 0) << domain.min << ' ' << domain.max;
      builder.pop();
    }
  }
}

TEST_F(BuilderTest, LargeNumbersAreExactOrReported) {
  constexpr Int big = Int{1} << 62;
  const VarId x = integer("x", -big, big);
  const VarId y = integer("y", 1, big);
  EXPECT_EQ(store.bounds(apply(IntFunction::Times, {x, y})), (IntRange{-infinity, infinity}));
  linear({{big, x}, {big - 1, y}}, LessEqual, big);
  builder.propagate();
  EXPECT_EQ(store.bounds(x).max, 0);
  EXPECT_EQ(store.bounds(y).max, big);
  EXPECT_THROW(linear({{big, x}, {big, x}, {1, y}}, LessEqual, 0), EvaluationError);
}

TEST_F(BuilderTest, AWideSetIsTestedByItsRanges) {
  const VarId x = integer("x", -infinity, infinity);
  const auto set = IntRangeSet::of_ranges({{-infinity, 0}, {5, 1'000'000}, {3'000'000, 3'000'000}});
  any({builder.member(x, set, Positive), boolean("b")});
  EXPECT_EQ(count(store).constraints, 5U);
  linear({{1, x}}, Equal, 4);
  EXPECT_EQ(constraints(), "");
  EXPECT_NE(dump(store).find("b ↦ true"), std::string::npos);
}

TEST_F(BuilderTest, RoundingCutsOffNoFloatSolution) {
  const VarId x = real("x", 0.1, 1);
  const VarId y = real("y", 0.2, 1);
  const VarId third = real("third", -HUGE_VAL, HUGE_VAL);
  floats({{1, x}, {1, y}}, LessEqual, 0.3);
  floats({{3, third}}, Equal, 1);
  EXPECT_LT(store.float_bounds(third).min, 1.0 / 3);
  EXPECT_GT(store.float_bounds(third).max, 1.0 / 3);
  EXPECT_LT(store.float_bounds(third).max, 0.34);
  floats({{1, x}}, Equal, 0.1);
  floats({{1, y}}, Equal, 0.2);
  EXPECT_EQ(constraints(), "float_lin_eq([3.0], [third], 1.0)");
  floats({{1, x}, {1, y}}, LessEqual, 0.29);
  EXPECT_EQ(constraints(), "false");
}

TEST_F(BuilderTest, FloatsKeepStrictnessAndShareNegations) {
  const VarId x = real("x", 0, 8);
  const VarId y = real("y", 0, 8);
  const Literal less = floats({{1, x}, {-1, y}}, Less, 0, Mixed);
  EXPECT_EQ(floats({{1, y}, {-1, x}}, LessEqual, 0, Mixed), !less);
  builder.post(less);
  floats({{2, y}}, Equal, 3);
  EXPECT_EQ(constraints(), "float_lin_lt([1.0], [x], 1.5)");
  floats({{1, x}}, Equal, 1.5);
  EXPECT_EQ(constraints(), "false");
}

TEST_F(BuilderTest, SetVariablesNarrowAndUnify) {
  const VarId s = named("s", builder.new_set({1, 4}));
  const VarId t = named("t", builder.new_set({3, 6}));
  builder.restrict_set(t, {3, 3}, IntRangeSet::all());
  builder.unify(s, t);
  EXPECT_EQ(dump(store), "s ↦ mkvar({3} ⊆ set ⊆ 3..4) ⋄ []\nt ↦ s ⋄ []\ntrue ↦ true ⋄ []\n");
  builder.restrict_set(s, {5, 5}, IntRangeSet::all());
  EXPECT_TRUE(store.failed());
}

TEST_F(BuilderTest, ASeriesOfChangesRevisesALongSumSeldom) {
  constexpr Int length = 8000;
  std::vector<LinearTerm<Int>> terms;
  for (Int i = 0; i < length; ++i) terms.push_back({1, integer("x", 0, 9)});
  const VarId total = named("total", sum(terms));
  const auto fix = [&](Int count) {
    for (const LinearTerm<Int>& term : std::span(terms).first(static_cast<std::size_t>(count))) {
      builder.member(term.var, {2, 2}, Root);
      builder.propagate();
    }
  };
  builder.push();
  fix(length);
  EXPECT_LT(builder.counts().propagations, length / 10);
  EXPECT_EQ(store.bounds(total), (IntRange{2 * length, 2 * length}));
  builder.pop();
  fix(3);
  EXPECT_EQ(store.bounds(total).min, 6);
}

}  // namespace
}  // namespace nanozinc::engine
