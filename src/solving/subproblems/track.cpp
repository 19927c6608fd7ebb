#include "solving/subproblems/track.hpp"

#include "flat/flat_access.hpp"
#include "interpreter/terms.hpp"
#include "propagate/linear/linear_form.hpp"
#include "values/lent_solution.hpp"

namespace nanozinc::engine {

void Track::Lag::add(VarId var) {
  if (is_total || is_listed[var.index()]) return;
  is_listed[var.index()] = true;
  variables.push_back(var);
}

void Track::Lag::make_up(const FlatSolution& current, Assignment& copy) {
  if (std::exchange(is_total, false)) {
    copy = current.values();
    is_listed.assign(copy.size(), false);
  }
  // What lies beyond was worked out from the old values.
  copy.resize(current.values().size());
  for (const VarId var : variables) {
    is_listed[var.index()] = false;
    for (VarId alias = var; alias.valid(); alias = current.graph().next_alias(alias))
      copy[alias.index()] = current[var];
  }
  variables.clear();
}

Track::Track(SolveAccess& instance, std::span<const VarId> decisions)
    : instance_(instance),
      solve_item_(instance.store().solve_item()),
      names_(instance.current_names()),
      current_(instance.store(), decisions) {}

Value Track::objective_in(const Assignment& values) const {
  const Term objective = solve_item_.objective;
  return objective.is_var() ? values[objective.var().index()]
                            : to_value(instance_.store(), objective);
}

double Track::gain(const Value& from, const Value& to) const {
  if (from.is(Kind::None) || to.is(Kind::None)) return 0;
  const double drop = from.is(Kind::Float) ? from.as_float() - to.as_float()
                                           : static_cast<double>(Wide{from.as_int()} - to.as_int());
  return solve_item_.goal == Goal::Minimize ? drop : -drop;
}

void Track::keep_if_best() {
  is_at_best_ = !has_solution() || solve_item_.goal == Goal::Satisfy ||
                gain(best_objective_, objective()) > 0;
  if (!is_at_best_) return;
  best_objective_ = objective();
  best_solution_ = solution_;
  best_lag_.make_up(current_, best_);
}

void Track::commit() {
  if (draft_.changes().empty()) return;
  for (const Draft::Change& change : draft_.changes()) {
    best_lag_.add(change.var);
    incumbent_lag_.add(change.var);
  }
  draft_.clear();
  solution_.reset();
  keep_if_best();
}

void Track::move_to(const Solution& solution) {
  current_.assign(instance_.assignment_of(solution));
  solution_ = solution;
  best_lag_.is_total = incumbent_lag_.is_total = true;
  keep_if_best();
}

void Track::note_completion() {
  best_lag_.is_total = incumbent_lag_.is_total = true;
  if (is_at_best_) {
    best_lag_.make_up(current_, best_);
  } else {
    keep_if_best();
  }
}

bool Track::return_to_best() {
  if (std::exchange(is_at_best_, true)) return false;
  current_.assign(best_);
  solution_ = best_solution_;
  best_lag_.is_total = incumbent_lag_.is_total = true;
  return true;
}

Solution Track::solution() {
  return solution_ ? *solution_ : instance_.solution_of(current_.values(), names_);
}

Solution Track::best() {
  return best_solution_ ? *best_solution_ : instance_.solution_of(best_, names_);
}

void Track::show(bool is_best, const std::function<void(const Solution&)>& look) {
  if (const auto& ready = is_best ? best_solution_ : solution_) return look(Solution(*ready));
  lend_solution([&] { return is_best ? best() : solution(); },
                public_scalar(is_best ? best_objective_ : objective()), look);
}

void Track::make_incumbent() {
  if (solution_ && !current_.is_complete()) return instance_.set_incumbent(*solution_);
  incumbent_lag_.is_total |= incumbent_version_ != instance_.incumbent_version();
  incumbent_lag_.make_up(current_, instance_.incumbent_to_change());
  instance_.name_incumbent(names_);
  incumbent_version_ = instance_.incumbent_version();
}

}  // namespace nanozinc::engine
