// All that the other folders need of Gecode's library for sets. See integers_only.cpp.
#pragma once

#include "model.hpp"

namespace nanozinc::gecode {

class Call;

gc::SetVar new_set(gc::Space& home, const gc::IntSet& required, const gc::IntSet& possible);

void restrict_set(gc::Space& home, gc::SetVar set, gc::SetRelType relation,
                  const gc::IntSet& members);
void post_set_equality(gc::Space& home, gc::SetVar left, gc::SetVar right);
/// Posts a `set_in` whose set is a variable.
void post_membership(Call& call);

/// A ranked choice is for very many sets; see `branch_by_rank`.
void branch_on_sets(Model& home, const gc::SetVarArgs& sets, const gc::SetVarBranch& selection,
                    const gc::SetValBranch& values, bool is_ranked);

}  // namespace nanozinc::gecode
