#include "search/search.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_set>

#include "floats/float_variables.hpp"
#include "restarts/restart_state.hpp"
#include "search/branching.hpp"
#include "search/descent.hpp"
#include "search/search_plan.hpp"
#include "search/task_order.hpp"
#include "sets/set_variables.hpp"

namespace nanozinc::gecode {
namespace {

/// A hint is worth so many failures, and so many copies of the space to find what part of it holds.
constexpr std::uint64_t failures_for_hints = 100;
constexpr int trials_for_hints = 256;
/// A dive that goes wrong is seldom mended by its last few choices.
constexpr std::uint64_t failures_for_a_task_order = 3;

IntSet members_of(const gc::SetVar& set) {
  std::vector<IntRange> ranges;
  for (gc::SetVarGlbRanges range(set); range(); ++range) {
    ranges.push_back({range.min(), range.max()});
  }
  return IntSet::of_ranges(ranges);
}

/// Of the two ends of a tight interval, the one with an even last bit: whole numbers are such.
double value_of(const gc::FloatVar& variable) {
  const bool min_is_even = std::bit_cast<std::uint64_t>(variable.min()) % 2 == 0;
  return (min_is_even ? variable.min() : variable.max()) + 0.0;
}

bool improves(const Model& solution, const Model& best) {
  const double gain = best.objective_value() - solution.objective_value();
  return solution.goal == Goal::Minimize ? gain > 0 : gain < 0;
}

void impose(Translation& target, const Hint& hint) {
  Model& home = target.space();
  const FlatTerm term = hint.variable.resolved();
  const VariableType type = hint.variable.type();
  if (type == VariableType::Float) {
    restrict_float(home, target.float_var(term), gc::FRT_EQ, hint.value.as_float());
  } else if (type == VariableType::Set) {
    restrict_set(home, target.set_var(term), gc::SRT_EQ, to_members(hint.value.as_set()));
  } else {
    const std::int64_t value = hint.value.as_int();
    gc::dom(home, target.int_var(term), to_domain(IntSet::range(value, value)));
  }
}

class SearchRun {
 public:
  SearchRun(Translation translation, std::optional<ScriptedModel> scripted, Search& search)
      : translation_(std::move(translation)),
        scripted_(std::move(scripted)),
        search_(search),
        plan_(search, translation_.space().has_restart_predicate),
        random_(static_cast<unsigned>(search.options().seed.value_or(0) % 2147483646 + 1)) {}
  ~SearchRun() { search_.statistics().propagations += counts_.propagate; }

  SearchEnd run() {
    // A failure may be the restart predicate's, and say nothing about the model.
    const SearchEnd on_failure =
        translation_.space().has_restart_predicate ? SearchEnd::Incomplete : SearchEnd::Complete;
    if (translation_.space().failed()) return on_failure;
    types_.reserve(search_.variables().size());
    for (const FlatVariable& variable : search_.variables()) types_.push_back(variable.type());
    keep_variables(translation_);
    if (translation_.space().has_restart_predicate) {
      state_.emplace(translation_, search_.program(), random_);
    } else {
      report_root_bound();
      take_cutoff(translation_.space());
    }
    Space first = follow_hints();
    if (!first) first = try_task_orders();
    if (first) {
      if (!accept(std::move(first))) return SearchEnd::Incomplete;
      translation_.space().constrain(*best_);
    }
    Space root = with_branchers(std::move(translation_));
    if (!root) return on_failure;
    if (plan_.enumerates) return enumerate(std::move(root));
    if (plan_.is_restarted) return restart_from(std::move(root));
    const RestartStatus status = descend(with_witnesses(std::move(root)), no_cutoff);
    return is_exhausted(status) ? SearchEnd::Complete : SearchEnd::Incomplete;
  }

  /// Whether the best float objective was held back only by the stand-in for an open end.
  bool has_run_away() const {
    if (!best_ || best_->objective.floats.empty()) return false;
    const FloatRange bounds = plan_.objective->float_bounds();
    const double value = best_->objective.floats[0].min();
    return plan_.goal == Goal::Minimize ? value < -1e100 && std::isinf(bounds.min)
                                        : value > 1e100 && std::isinf(bounds.max);
  }

 private:
  static bool is_exhausted(RestartStatus status) {
    return status == RestartStatus::Optimal || status == RestartStatus::Unsatisfiable;
  }
  bool propagate(Model& space) { return space.status(counts_) != gc::SS_FAILED; }

  void report_root_bound() {
    Model& root = translation_.space();
    // Values that were cut off for Gecode's sake might have done better.
    if (root.objective.ints.empty() || translation_.has_cut_domain() || !propagate(root)) return;
    const gc::IntVar objective = root.objective.ints[0];
    search_.report_bound(plan_.goal == Goal::Minimize ? objective.min() : objective.max());
  }

  void take_cutoff(Model& space) {
    if (!plan_.listens) return;
    if (const std::optional<Value> cutoff = search_.cutoff()) space.improve_on(cutoff->as_float());
  }

  void keep_variables(Translation& translation) const {
    Model& space = translation.space();
    space.reported.ints.reserve(std::ranges::count(types_, VariableType::Int));
    for (const FlatVariable& variable : search_.variables()) {
      const FlatTerm term = variable.resolved();
      Variables& kept = space.reported;
      switch (variable.type()) {
        case VariableType::Bool: kept.bools.push_back(translation.bool_var(term)); break;
        case VariableType::Int: kept.ints.push_back(translation.int_var(term)); break;
        case VariableType::Float: kept.floats.push_back(translation.float_var(term)); break;
        case VariableType::Set: kept.sets.push_back(translation.set_var(term));
      }
    }
    space.goal = plan_.goal;
    if (plan_.objective && plan_.objective->type() == VariableType::Float) {
      space.objective.floats.push_back(translation.float_var(plan_.objective->resolved()));
    } else if (plan_.objective) {
      space.objective.ints.push_back(translation.int_var(plan_.objective->resolved()));
    }
    if (plan_.relaxation) {
      const gc::IntVarArgs relaxed = translation.int_vars(plan_.relaxation->variables);
      space.relaxed.ints.assign(relaxed.begin(), relaxed.end());
    }
  }

  /// Branches on what makes a solution. Null if propagation fails.
  Space with_branchers(Translation translation) {
    if (!propagate(translation.space())) return nullptr;
    for (const FlatTerm& annotation : plan_.branchings) {
      branch_by_annotation(translation, annotation, random_);
    }
    if (places_tasks(translation)) branch_on_tasks(translation, task_order_);
    branch_by_default(translation, plan_.decisions, plan_.objective, plan_.goal, plan_.enumerates);
    return translation.release_space();
  }

  /// Branches on the auxiliary variables too.
  static Space with_witnesses(Space space) {
    branch_on_the_rest(*space);
    space->all = {};
    return space;
  }

  /// Looks briefly for a solution that agrees with as many hints as propagation allows.
  Space follow_hints() {
    if (plan_.hints.empty()) return nullptr;
    Translation hinted = translation_.clone(counts_);
    int trials = trials_for_hints;
    impose_what_holds(hinted, plan_.hints, trials);
    Space root = with_branchers(std::move(hinted));
    if (!root) return nullptr;
    return Descent(with_witnesses(std::move(root)), search_, {failures_for_hints}).next();
  }

  bool places_tasks(Translation& translation) const {
    return !plan_.enumerates && is_large_schedule(translation);
  }

  /// Dives in each order until one gives a solution, and keeps that order for the search.
  Space try_task_orders() {
    if (!places_tasks(translation_) || !plan_.branchings.empty() || state_) return nullptr;
    for (const TaskOrder order : {TaskOrder::Urgent, TaskOrder::Declared, TaskOrder::Ready}) {
      if (Limits(search_, no_cutoff).are_reached(0, 0)) break;
      task_order_ = order;
      Space root = with_branchers(translation_.clone(counts_));
      if (!root) break;
      Descent dive(with_witnesses(std::move(root)), search_, {failures_for_a_task_order});
      if (Space solution = dive.next()) return solution;
    }
    task_order_ = TaskOrder::Urgent;
    return nullptr;
  }

  /// Imposes all the hints, or else what it can of each half.
  void impose_what_holds(Translation& target, std::span<const Hint> hints, int& trials) {
    if (--trials < 0 || search_.should_stop()) return;
    Translation trial = target.clone(counts_);
    for (const Hint& hint : hints) {
      if (!trial.space().failed()) impose(trial, hint);
    }
    if (propagate(trial.space())) {
      target = std::move(trial);
    } else if (hints.size() > 1) {
      impose_what_holds(target, hints.first(hints.size() / 2), trials);
      impose_what_holds(target, hints.subspan(hints.size() / 2), trials);
    }
  }

  /// The auxiliary variables get a search of their own, so that their values are not counted.
  SearchEnd enumerate(Space root) {
    Descent descent(std::move(root), search_, {.threads = search_.options().threads});
    while (Space solution = descent.next()) {
      solution = with_witnesses(std::move(solution));
      if (solution->status() != gc::SS_SOLVED) {
        Descent witness(std::move(solution), search_, {});
        solution = witness.next();
        if (!solution && witness.was_stopped()) return SearchEnd::Incomplete;
      }
      if (solution && !report(*solution)) return SearchEnd::Incomplete;
    }
    return descent.was_stopped() ? SearchEnd::Incomplete : SearchEnd::Complete;
  }

  /// Searches one space. What it finds searched in vain is ruled out of `learner`.
  RestartStatus descend(Space root, std::uint64_t cutoff, Model* learner = nullptr) {
    const bool improves = plan_.goal != Goal::Satisfy;
    Descent descent(std::move(root), search_,
                    {.cutoff = cutoff,
                     .improves = improves,
                     .threads = search_.options().threads,
                     .records_nogoods = learner != nullptr,
                     .listens = plan_.listens});
    bool has_solution = false;
    while (Space solution = descent.next()) {
      has_solution = true;
      if (!accept(std::move(solution)) || !improves || plan_.restarts.on_solution) {
        return RestartStatus::Satisfied;
      }
    }
    if (!descent.was_stopped()) {
      return has_solution ? RestartStatus::Optimal : RestartStatus::Unsatisfiable;
    }
    if (learner != nullptr) descent.post_nogoods(*learner);
    return has_solution ? RestartStatus::Satisfied : RestartStatus::Unknown;
  }

  SearchEnd restart_from(Space root) {
    const Restarts& restarts = plan_.restarts;
    std::uint64_t cut_off = 0;
    SolveStatistics& statistics = search_.statistics();
    for (RestartStatus status = RestartStatus::Start;; ++statistics.restarts) {
      if (scripted_ && state_->has_all_values()) switch_to_script(root);
      const bool is_bounded = best_ && plan_.goal != Goal::Satisfy && !restarts.without_objective;
      // A propagated predicate gets to update its state before the bound can fail the space.
      if (is_bounded && !state_) root->constrain(*best_);
      if (!state_) take_cutoff(*root);
      Space space = propagate(*root) ? root->cloned() : nullptr;
      if (!space && !script_) return state_ ? SearchEnd::Incomplete : SearchEnd::Complete;
      if (space && script_) script_->run(*space, status, random_);
      if (state_ && state_->prepare(*space, status, counts_)) return SearchEnd::Complete;
      if (is_bounded && state_) space->constrain(*best_);
      const bool is_narrowed = (space && keep_last_values(*space)) || state_ || script_;

      if (space && propagate(*space)) {
        Model* learner = plan_.records_nogoods ? root.get() : nullptr;
        status = descend(with_witnesses(std::move(space)),
                         restarts.cutoff(cut_off).value_or(no_cutoff), learner);
      } else {
        status = RestartStatus::Unsatisfiable;
        ++statistics.nodes;
        ++statistics.failures;
      }
      if (is_declared_complete_ || (is_exhausted(status) && !is_narrowed)) {
        return SearchEnd::Complete;
      }
      if (Limits(search_, no_cutoff).are_reached(0, 0) ||
          (restarts.limit && statistics.restarts >= *restarts.limit)) {
        return SearchEnd::Incomplete;
      }
      if (!is_exhausted(status)) ++cut_off;
    }
  }

  /// Puts the model without the predicate in the root's place, unless the search is annotated with
  /// variables of the predicate.
  void switch_to_script(Space& root) {
    ScriptedModel scripted = *std::exchange(scripted_, std::nullopt);
    std::vector<FlatTerm> needed = search_.program().solve_annotations();
    for (const FlatVariable& variable : search_.variables()) needed.push_back(variable.resolved());
    if (std::ranges::any_of(needed, [&](FlatTerm term) { return scripted.lacks(term); })) return;
    keep_variables(scripted.translation);
    Space lean = with_branchers(std::move(scripted.translation));
    if (!lean) return;
    root = std::move(lean);
    script_ = std::move(scripted.script);
    script_->take_over(*state_);
    state_.reset();
  }

  /// Carries out `relax_and_reconstruct`. Returns whether it fixed any variable.
  bool keep_last_values(Model& space) {
    bool fixed_any = false;
    for (std::size_t i = 0; i < space.relaxed.ints.size(); ++i) {
      // It draws as `uniform_neighbourhood` does, so one seed gives both the same neighbourhoods.
      const bool is_freed =
          random_fraction(random_) * 100 < 100 - plan_.relaxation->kept_percentage;
      if (is_freed || !best_) continue;
      gc::rel(space, space.relaxed.ints[i], gc::IRT_EQ, best_->relaxed.ints[i].val());
      fixed_any = true;
    }
    return fixed_any;
  }

  /// Returns whether to search on.
  bool accept(Space solution) {
    is_declared_complete_ = state_ && state_->accept(*solution);
    if (is_declared_complete_) return false;
    if (script_) script_->accept(*solution);
    if (best_ && plan_.restarts.without_objective && plan_.goal != Goal::Satisfy &&
        !improves(*solution, *best_)) {
      return true;
    }
    best_ = std::move(solution);
    return report(*best_);
  }

  bool report(const Model& solution) {
    auto next_int = solution.reported.ints.begin();
    auto next_bool = solution.reported.bools.begin();
    auto next_float = solution.reported.floats.begin();
    auto next_set = solution.reported.sets.begin();
    std::vector<Value> values;
    values.reserve(types_.size());
    for (const VariableType type : types_) {
      switch (type) {
        case VariableType::Bool: values.emplace_back(next_bool++->val() != 0); break;
        case VariableType::Int: values.emplace_back(next_int++->val()); break;
        case VariableType::Float: values.emplace_back(value_of(*next_float++)); break;
        case VariableType::Set: values.emplace_back(members_of(*next_set++));
      }
    }
    if (plan_.enumerates && plan_.branches_on_auxiliaries &&
        !reported_.insert(to_string(Value::tuple(values))).second) {
      return true;
    }
    return search_.report(std::move(values));
  }

  Translation translation_;
  /// Until every `sol` and `last_val` has a value.
  std::optional<ScriptedModel> scripted_;
  Search& search_;
  const SearchPlan plan_;
  gc::Rnd random_;
  gc::StatusStatistics counts_;
  std::vector<VariableType> types_;
  /// A restart predicate is run by one of these two.
  std::optional<RestartState> state_;
  std::optional<RestartScript> script_;
  TaskOrder task_order_ = TaskOrder::Urgent;
  Space best_;
  /// By `complete()`.
  bool is_declared_complete_ = false;
  std::unordered_set<std::string> reported_;
};

}  // namespace

SearchEnd run_search(Translation translation, std::optional<ScriptedModel> scripted,
                     Search& search) {
  SearchRun run(std::move(translation), std::move(scripted), search);
  const SearchEnd end = run.run();
  return end == SearchEnd::Complete && run.has_run_away() ? SearchEnd::Unbounded : end;
}

}  // namespace nanozinc::gecode
