// Branches on very many variables. It chooses as Gecode's branchers do, without reading them all at
// each node, but for two selections: a random one draws other numbers, and one by activity goes by
// failures instead.
#pragma once

#include "model.hpp"

namespace nanozinc::gecode {

void branch_by_rank(Model& home, const gc::IntVarArgs& variables,
                    const gc::TieBreak<gc::IntVarBranch>& selection,
                    const gc::IntValBranch& values);
void branch_by_rank(Model& home, const gc::BoolVarArgs& variables,
                    const gc::BoolVarBranch& selection, const gc::BoolValBranch& values);

}  // namespace nanozinc::gecode
