#include "search/objective_shares.hpp"

#include <algorithm>
#include <cmath>

#include "search/random.hpp"

namespace nanozinc::search {
namespace {

constexpr int deepest_expansion = 3;

/// Nothing unless the constraint is a linear equation on that variable.
std::optional<double> coefficient_in(const FlatConstraint& constraint, FlatVariable variable) {
  if (constraint.name() != "int_lin_eq") return std::nullopt;
  for (std::size_t i = 0; i < constraint[1].size(); ++i) {
    const FlatTerm term = constraint[1][i];
    if (term.is_variable() && term.as_variable() == variable) return constraint[0][i].as_float();
  }
  return std::nullopt;
}

}  // namespace

ObjectiveShares::ObjectiveShares(Instance& instance, const Decisions& decisions)
    : decisions_(decisions) {
  const FlatProgram program(instance);
  const std::optional<FlatTerm> objective = program.objective();
  if (program.failed() || !objective || !objective->is_variable()) return;
  constraints_ = program.constraints();
  is_expanded_.resize(constraints_.size());
  expand(objective->as_variable(), program.goal() == Goal::Minimize ? 1 : -1, 0);
  named_ = program.variables();
  std::erase_if(named_, [](const FlatVariable& each) { return !each.is_named(); });
}

void ObjectiveShares::expand(FlatVariable variable, double weight, int depth) {
  if (variable.type() != VariableType::Int) return;
  const bool may_expand =
      depth < deepest_expansion && decisions_.position_of[variable.index()] == Decisions::none;
  for (const std::uint32_t position : decisions_.constraints_of[variable.index()]) {
    if (!may_expand || is_expanded_[position]) continue;
    const FlatConstraint& constraint = constraints_[position];
    const std::optional<double> own = coefficient_in(constraint, variable);
    if (!own || constraint.defined_variable().value_or(variable) != variable) continue;
    is_expanded_[position] = true;
    for (std::size_t i = 0; i < constraint[1].size(); ++i) {
      const FlatTerm term = constraint[1][i];
      if (!term.is_variable() || term.as_variable() == variable) continue;
      expand(term.as_variable(), -weight * constraint[0][i].as_float() / *own, depth + 1);
    }
    return;
  }
  terms_.push_back({variable, weight, variable.bounds()});
}

// A solution holds only the named variables, so propagation is left to work out the terms.
void ObjectiveShares::measure(Instance& instance) {
  const Scope scope(instance);
  instance.keep(named_);
  shares_.clear();
  for (const Term& term : terms_) {
    const IntRange now = term.variable.bounds();
    const double distance =
        term.weight > 0 ? static_cast<double>(now.min) - static_cast<double>(term.bounds.min)
                        : static_cast<double>(term.bounds.max) - static_cast<double>(now.max);
    shares_.push_back(std::sqrt(std::min(distance * std::abs(term.weight), 1e18)));
  }
}

std::uint32_t ObjectiveShares::draw(Round& round) {
  if (const Value objective = *round.current.objective(); objective != measured_at_) {
    measure(round.instance);
    measured_at_ = objective;
  }
  return terms_[random_by_weight(round.random, shares_)].variable.index();
}

}  // namespace nanozinc::search
