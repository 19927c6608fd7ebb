// Sums take a short way if their numbers have 32 bits. These lie on either side of that limit, and
// are held against every assignment.
#include <gtest/gtest.h>

#include <random>

#include "propagate/builder.hpp"
#include "store/report.hpp"

namespace nanozinc::engine {
namespace {

constexpr Int limit = Int{1} << 31;
constexpr Int values = 3;

bool holds(Int sum, Relation relation, Int bound) {
  if (relation == Relation::Equal) return sum == bound;
  if (relation == Relation::NotEqual) return sum != bound;
  return relation == Relation::Less ? sum < bound : sum <= bound;
}

void try_sum(unsigned seed) {
  std::mt19937 random(seed);
  const auto one_of = [&](std::initializer_list<Int> list) {
    return list.begin()[random() % list.size()];
  };
  Builder builder;
  Store& store = builder.store();
  std::vector<LinearTerm<Int>> terms(1 + random() % 4);
  std::vector<Int> least;
  Int bound = one_of({-1, 0, 1, 2});
  Int assignments = 1;
  for (LinearTerm<Int>& term : terms) {
    const Int min = least.emplace_back(one_of({-1, 0, limit - 3, limit - 2, -limit, -limit - 1}));
    const Int large = std::abs(min) <= 1 ? one_of({limit - 1, limit, -limit, -limit - 1}) : 3;
    term = {one_of({1, -1, 1, -1, 2, large}), builder.new_int({min, min + values - 1})};
    store.pin(term.var, {});
    bound += term.coefficient * (min + one_of({0, 1, 2}));
    assignments *= values;
  }
  const auto relation = static_cast<Relation>(random() % 4);
  const Context context = random() % 2 == 0 ? Context::Root : Context::Mixed;
  std::vector<LinearTerm<Int>> scratch = terms;
  const Literal truth = builder.linear(scratch, relation, bound, context);
  if (!truth.is_constant()) store.pin(truth.var(), {});
  builder.settle();

  for (Int assignment = 0; assignment < assignments; ++assignment) {
    builder.push();
    Int sum = 0;
    Int digits = assignment;
    for (std::size_t i = 0; i < terms.size(); ++i, digits /= values) {
      sum += terms[i].coefficient * (least[i] + digits % values);
      builder.fix(terms[i].var, least[i] + digits % values);
      if (random() % 2 == 0) builder.settle();
    }
    builder.settle();
    const Literal found = store.failed() ? Literal::constant(false) : store.resolve(truth);
    ASSERT_EQ(found, Literal::constant(holds(sum, relation, bound))) << "seed " << seed;
    ASSERT_EQ(broken_invariant(store), "") << "seed " << seed;
    builder.pop();
  }
}

TEST(LargeNumbers, SumsAgreeWithEveryAssignment) {
  for (unsigned seed = 0; seed < 3000 && !HasFailure(); ++seed) try_sum(seed);
}

}  // namespace
}  // namespace nanozinc::engine
