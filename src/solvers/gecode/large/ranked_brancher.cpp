#include "large/ranked_brancher.hpp"

#include <gecode/int/branch.hh>

#include "large/ranked_choice.hpp"

namespace nanozinc::gecode {

using gc::Int::BoolView;
using gc::Int::IntView;

void branch_by_rank(Model& home, const gc::IntVarArgs& variables,
                    const gc::TieBreak<gc::IntVarBranch>& selection,
                    const gc::IntValBranch& values) {
  ranked::Merit<IntView> merit = ranked::merit_for<IntView>(selection.a);
  if (selection.a.select() == gc::IntVarBranch::SEL_REGRET_MIN_MAX) {
    merit = [](IntView x) -> double { return x.regret_min(); };
  } else if (selection.b.select() == gc::IntVarBranch::SEL_DEGREE_MAX) {
    merit = [](IntView x) {
      constexpr double above_any_degree = 1 << 20;
      return std::min(ranked::degree_of(x), above_any_degree - 1) -
             above_any_degree * ranked::size_of(x);
    };
  }
  const bool lists_values = values.select() == gc::IntValBranch::SEL_VALUES_MIN;
  ranked::post_ranked<ranked::RankedBrancher<IntView>>(
      home, variables, selection.a, {.merit = merit, .exhausts_variable = lists_values},
      gc::Int::Branch::valselcommit(home, lists_values ? gc::INT_VAL_MIN() : values));
}

void branch_by_rank(Model& home, const gc::BoolVarArgs& variables,
                    const gc::BoolVarBranch& selection, const gc::BoolValBranch& values) {
  ranked::Merit<BoolView> merit = nullptr;
  switch (selection.select()) {
    case gc::BoolVarBranch::SEL_DEGREE_MAX: merit = ranked::degree_of<BoolView>; break;
    case gc::BoolVarBranch::SEL_AFC_MAX:
    case gc::BoolVarBranch::SEL_ACTION_MAX: merit = ranked::failures_by_size<BoolView>; break;
    default: break;
  }
  ranked::post_ranked<ranked::RankedBrancher<BoolView>>(
      home, variables, selection, {.merit = merit}, gc::Int::Branch::valselcommit(home, values));
}

}  // namespace nanozinc::gecode
