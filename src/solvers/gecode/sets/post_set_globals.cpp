// Gecode's global constraints on sets.
#include "posting/global_arguments.hpp"

namespace nanozinc::gecode {
namespace {

gc::SetVar fixed_set(Call& call, const gc::IntSet& members) {
  return {call.home, members, members};
}

/// The array behind enough copies of `filler` for its indices to count from 0.
template <typename Array, typename Var>
Array padded(const Array& array, int first_index, Var filler) {
  Array result;
  while (result.size() < first_index) result << filler;
  return result << array;
}

void channel_integers_to_sets(Call& call) {
  const gc::IntVarArgs integers = call.int_vars(0);
  gc::SetVarArgs sets =
      padded(call.set_vars(1), call.first_index(1), fixed_set(call, gc::IntSet::empty));
  // The padding of the integers goes to a set of its own.
  const gc::IntVar spare(call.home, sets.size(), sets.size());
  sets << fixed_set(call, gc::IntSet(0, call.first_index(0) - 1));
  gc::channel(call.home, padded(integers, call.first_index(0), spare), sets);
}

void inverse_sets(Call& call) {
  const gc::SetVar none = fixed_set(call, gc::IntSet::empty);
  gc::channel(call.home, padded(call.set_vars(0), call.first_index(0), none),
              padded(call.set_vars(1), call.first_index(1), none));
}

// Gecode's own channel leaves a Boolean open if the set could never hold its index.
void channel_set_to_booleans(Call& call) {
  const gc::BoolVarArgs booleans = call.bool_vars(1);
  const gc::SetVar set = call.set_var(0);
  for (int i = 0; i < booleans.size(); ++i) {
    gc::dom(call.home, set, gc::SRT_SUP, call.first_index(1) + i, gc::eqv(booleans[i]));
  }
}

void image(Call& call) {
  const gc::IntVarArgs function =
      padded(call.int_vars(0), call.first_index(0), gc::IntVar(call.home, 0, 0));
  gc::element(call.home, gc::SOT_UNION, function, call.set_var(1), call.set_var(2));
}

void set_weights(Call& call) {
  gc::weights(call.home, gc::IntSharedArray(call.integers(0)), gc::IntSharedArray(call.integers(1)),
              call.set_var(2), call.int_var(3));
}

// clang-format off
constexpr Posting set_postings[] = {
    global("fzn_disjoint", [](Call& c) {
      gc::rel(c.home, c.set_var(0), gc::SRT_DISJ, c.set_var(1)); }),
    global("fzn_all_disjoint", [](Call& c) {
      gc::rel(c.home, gc::SOT_DUNION, c.set_vars(0), gc::SetVar(c.home)); }),
    global("fzn_partition_set", [](Call& c) {
      gc::rel(c.home, gc::SOT_DUNION, c.set_vars(0), c.set_var(1)); }),
    global("fzn_value_precede_set", [](Call& c) {
      gc::precede(c.home, c.set_vars(2), c.integer(0), c.integer(1)); }),
    global("fzn_int_set_channel", channel_integers_to_sets, suits_set_channel),
    global("fzn_inverse_set", inverse_sets, suits_set_channel),
    global("fzn_link_set_to_booleans", channel_set_to_booleans, suits_set_booleans),
    global("fzn_range", image, suits_range),
    global("fzn_sum_set", set_weights, suits_set_weights),
};
// clang-format on

}  // namespace

std::span<const Posting> set_globals() { return set_postings; }

}  // namespace nanozinc::gecode
