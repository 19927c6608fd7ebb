// FlatZinc's builtins over sets.
#include "posting/posting.hpp"

namespace nanozinc::gecode {
namespace {

void compare_sets(Call& call, gc::SetRelType relation) {
  call.maybe_reified([&](auto... reify) {
    gc::rel(call.home, call.set_var(0), relation, call.set_var(1), reify...);
  });
}

void combine_sets(Call& call, gc::SetOpType operation) {
  gc::rel(call.home, call.set_var(0), operation, call.set_var(1), gc::SRT_EQ, call.set_var(2));
}

void symmetric_difference(Call& call) {
  const gc::SetVar left = call.set_var(0);
  const gc::SetVar right = call.set_var(1);
  const gc::SetVar either(call.home);
  const gc::SetVar both(call.home);
  gc::rel(call.home, left, gc::SOT_UNION, right, gc::SRT_EQ, either);
  gc::rel(call.home, left, gc::SOT_INTER, right, gc::SRT_EQ, both);
  gc::rel(call.home, either, gc::SOT_MINUS, both, gc::SRT_EQ, call.set_var(2));
}

void set_element(Call& call) {
  const gc::IntVar index = call.int_var(0);
  const gc::SetVarArgs padded = indexed_from_one(call, index, call.set_vars(1));
  if (!call.home.failed()) gc::element(call.home, padded, index, call.set_var(2));
}

constexpr Posting set_builtin_postings[] = {
    {"set_eq", [](Call& c) { compare_sets(c, gc::SRT_EQ); }, reifiable},
    {"set_ne", [](Call& c) { compare_sets(c, gc::SRT_NQ); }, reifiable},
    {"set_subset", [](Call& c) { compare_sets(c, gc::SRT_SUB); }, reifiable},
    {"set_superset", [](Call& c) { compare_sets(c, gc::SRT_SUP); }, reifiable},
    {"set_card", [](Call& c) { gc::cardinality(c.home, c.set_var(0), c.int_var(1)); }},
    {"set_union", [](Call& c) { combine_sets(c, gc::SOT_UNION); }},
    {"set_intersect", [](Call& c) { combine_sets(c, gc::SOT_INTER); }},
    {"set_diff", [](Call& c) { combine_sets(c, gc::SOT_MINUS); }},
    {"set_symdiff", symmetric_difference},
    {"array_set_element", set_element},
    {"array_var_set_element", set_element},
};

}  // namespace

std::span<const Posting> set_builtins() { return set_builtin_postings; }

}  // namespace nanozinc::gecode
