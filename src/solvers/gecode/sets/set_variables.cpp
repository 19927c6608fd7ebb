#include "sets/set_variables.hpp"

#include <gecode/set/branch.hh>

#include "large/ranked_choice.hpp"
#include "posting/posting.hpp"
#include "restarts/recorder.hpp"

namespace nanozinc::gecode {

gc::SetVar new_set(gc::Space& home, const gc::IntSet& required, const gc::IntSet& possible) {
  return {home, required, possible};
}

void Variables::update_sets(gc::Space& home, Variables& original) {
  update(home, sets, original.sets);
}

void restrict_set(gc::Space& home, gc::SetVar set, gc::SetRelType relation,
                  const gc::IntSet& members) {
  gc::dom(home, set, relation, members);
}

void post_set_equality(gc::Space& home, gc::SetVar left, gc::SetVar right) {
  gc::rel(home, left, gc::SRT_EQ, right);
}

void post_membership(Call& call) {
  call.maybe_reified([&](auto... reify) {
    gc::rel(call.home, call.set_var(1), gc::SRT_SUP, call.int_var(0), reify...);
  });
}

void watch(gc::Space& home, gc::Set::SetView view, Remembered& value, std::mutex& mutex) {
  record(home, view, value, mutex);
}

void branch_on_sets(Model& home, const gc::SetVarArgs& sets, const gc::SetVarBranch& selection,
                    const gc::SetValBranch& values, bool is_ranked) {
  using gc::Set::SetView;
  if (!is_ranked) return gc::branch(home, sets, selection, values);
  ranked::post_ranked<ranked::RankedBrancher<SetView>>(
      home, sets, selection, {.merit = ranked::merit_for<SetView>(selection)},
      gc::Set::Branch::valselcommit(home, values));
}

}  // namespace nanozinc::gecode
