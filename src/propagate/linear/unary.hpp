// An integer variable compared with a constant, which is the commonest request of all.
#pragma once

#include "propagate/linear/linear_form.hpp"

namespace nanozinc::engine {

enum class UnaryTest : std::uint8_t { Equal, NotEqual, AtMost, AtLeast };

/// For a variable with the coefficient `sign`. The relation is not Relation::Less.
constexpr UnaryTest unary_test(Int sign, Relation relation) {
  if (relation == Relation::LessEqual) return sign > 0 ? UnaryTest::AtMost : UnaryTest::AtLeast;
  return relation == Relation::Equal ? UnaryTest::Equal : UnaryTest::NotEqual;
}

/// The value is finite.
[[gnu::noinline]] Literal compare_with_constant(Workspace& space, FoundVariable var, UnaryTest test,
                                                Int value, Context context);

}  // namespace nanozinc::engine
