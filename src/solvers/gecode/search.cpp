#include "search.hpp"

#include <gecode/search.hh>

#include <algorithm>
#include <cmath>
#include <span>
#include <unordered_set>

#include "branching.hpp"
#include "search_plan.hpp"

namespace nanozinc::gecode {

void Model::constrain(const gc::Space& best) {
  const Variables& reached = static_cast<const Model&>(best).objective;
  const bool downwards = goal == Goal::Minimize;
  if (!objective.ints.empty()) {
    gc::rel(*this, objective.ints[0], downwards ? gc::IRT_LE : gc::IRT_GR, reached.ints[0].val());
  } else if (!objective.floats.empty()) {
    // Rounding makes smaller gains meaningless.
    const double value = reached.floats[0].med();
    const double step = 1e-9 * std::max(1.0, std::abs(value));
    const double bound = downwards ? value - step : value + step;
    if (!std::isfinite(bound)) return fail();
    gc::rel(*this, objective.floats[0], downwards ? gc::FRT_LQ : gc::FRT_GQ, bound);
  } else {
    fail();
  }
}

bool Model::slave(const gc::MetaInfo& info) {
  return restart_policy == nullptr ||
         restart_policy->prepare(*this, static_cast<const Model*>(info.last()));
}

namespace {

using Engine = gc::Search::Base<Model>;

/// A hint is worth so many failures, and so many copies of the space to find what part of it holds.
constexpr std::uint64_t failures_for_hints = 100;
constexpr int trials_for_hints = 256;

class Limits : public gc::Search::Stop {
 public:
  /// What earlier engines of the same search have used counts too.
  Limits(Search& search, std::uint64_t failures = UINT64_MAX)
      : search_(search),
        nodes_(left_of(search.options().node_limit, search.statistics().nodes)),
        failures_(std::min(failures,
                           left_of(search.options().fail_limit, search.statistics().failures))) {}

  bool stop(const gc::Search::Statistics& so_far, const gc::Search::Options&) override {
    return so_far.node >= nodes_ || so_far.fail >= failures_ || search_.should_stop();
  }

 private:
  static std::uint64_t left_of(std::optional<std::uint64_t> limit, std::uint64_t used) {
    return limit ? *limit - std::min(*limit, used) : UINT64_MAX;
  }

  const Search& search_;
  std::uint64_t nodes_;
  std::uint64_t failures_;
};

class RelaxAndReconstruct : public RestartPolicy {
 public:
  RelaxAndReconstruct(int kept_percentage, const gc::Rnd& random)
      : kept_percentage_(kept_percentage), random_(random) {}

  void start_from(const Model& solution) {
    values_.clear();
    for (const gc::IntVar& variable : solution.restart_variables.ints) {
      values_.push_back(variable.min());
    }
  }

  bool prepare(Model& space, const Model* last_solution) override {
    if (last_solution != nullptr) start_from(*last_solution);
    bool is_complete = true;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (static_cast<int>(random_(100)) >= kept_percentage_) continue;
      gc::rel(space, space.restart_variables.ints[i], gc::IRT_EQ, values_[i]);
      is_complete = false;
    }
    return is_complete;
  }

 private:
  int kept_percentage_;
  gc::Rnd random_;
  std::vector<int> values_;
};

gc::Search::Cutoff* new_cutoff(const Restarts& restarts) {
  switch (restarts.sequence) {
    case Restarts::Sequence::Constant: return gc::Search::Cutoff::constant(restarts.scale);
    case Restarts::Sequence::Linear: return gc::Search::Cutoff::linear(restarts.scale);
    case Restarts::Sequence::Luby: return gc::Search::Cutoff::luby(restarts.scale);
    default: return gc::Search::Cutoff::geometric(restarts.scale, restarts.base);
  }
}

IntSet members_of(const gc::SetVar& set) {
  std::vector<IntRange> ranges;
  for (gc::SetVarGlbRanges range(set); range(); ++range) {
    ranges.push_back({range.min(), range.max()});
  }
  return IntSet::of_ranges(ranges);
}

class SearchRun {
 public:
  SearchRun(Translation translation, Search& search)
      : translation_(std::move(translation)),
        search_(search),
        plan_(search),
        random_(static_cast<unsigned>(search.options().seed.value_or(0) % 2147483646 + 1)) {}

  SearchEnd run() {
    if (translation_.space().failed()) return SearchEnd::Complete;
    keep_variables();
    if (!plan_.hints.empty()) {
      if (const std::unique_ptr<Model> first = follow_hints()) {
        if (!report(*first)) return SearchEnd::Incomplete;
        if (relaxation_) relaxation_->start_from(*first);
        translation_.space().constrain(*first);
      }
    }
    std::unique_ptr<Model> root = with_branchers(std::move(translation_));
    return root ? search_from(std::move(root)) : SearchEnd::Complete;
  }

 private:
  void keep_variables() {
    Model& space = translation_.space();
    for (const FlatVariable& variable : search_.variables()) {
      const FlatTerm term = variable.resolved();
      Variables& kept = space.reported;
      switch (types_.emplace_back(variable.type())) {
        case VariableType::Bool: kept.bools.push_back(translation_.bool_var(term)); break;
        case VariableType::Int: kept.ints.push_back(translation_.int_var(term)); break;
        case VariableType::Float: kept.floats.push_back(translation_.float_var(term)); break;
        case VariableType::Set: kept.sets.push_back(translation_.set_var(term));
      }
    }
    space.goal = plan_.goal;
    if (plan_.objective && plan_.objective->type() == VariableType::Float) {
      space.objective.floats.push_back(translation_.float_var(plan_.objective->resolved()));
    } else if (plan_.objective) {
      space.objective.ints.push_back(translation_.int_var(plan_.objective->resolved()));
    }
    if (plan_.relaxation) {
      for (const gc::IntVar& variable : translation_.int_vars(plan_.relaxation->variables)) {
        space.restart_variables.ints.push_back(variable);
      }
      space.restart_policy = &relaxation_.emplace(plan_.relaxation->kept_percentage, random_);
    }
  }

  bool propagate(Model& space) {
    gc::StatusStatistics counts;
    const bool holds = space.status(counts) != gc::SS_FAILED;
    search_.statistics().propagations += counts.propagate;
    return holds;
  }

  /// Null if propagation fails.
  std::unique_ptr<Model> with_branchers(Translation translation) {
    Model& space = translation.space();
    if (!propagate(space)) return nullptr;
    for (const FlatTerm& annotation : plan_.branchings) {
      branch_by_annotation(translation, annotation, random_);
    }
    branch_by_default(translation, search_.variables(), plan_.objective, plan_.goal);
    // An enumeration would count the values of the rest, so it looks for them apart.
    if (!plan_.enumerates) {
      branch_on_the_rest(space);
      space.all = {};
    }
    return propagate(space) ? translation.release_space() : nullptr;
  }

  /// Looks briefly for a solution that agrees with as many hints as propagation allows.
  std::unique_ptr<Model> follow_hints() {
    gc::StatusStatistics counts;
    Translation hinted = translation_.clone(counts);
    int trials = trials_for_hints;
    impose(hinted, plan_.hints, trials);
    std::unique_ptr<Model> root = with_branchers(std::move(hinted));
    bool was_stopped = false;
    return root ? first_solution(std::move(root), failures_for_hints, was_stopped) : nullptr;
  }

  /// Imposes all the hints, or else what it can of each half.
  void impose(Translation& target, std::span<const Hint> hints, int& trials) {
    if (--trials < 0 || search_.should_stop()) return;
    gc::StatusStatistics counts;
    Translation trial = target.clone(counts);
    for (const Hint& hint : hints) {
      if (!trial.space().failed()) impose(trial, hint);
    }
    if (propagate(trial.space())) {
      target = std::move(trial);
    } else if (hints.size() > 1) {
      impose(target, hints.first(hints.size() / 2), trials);
      impose(target, hints.subspan(hints.size() / 2), trials);
    }
  }

  static void impose(Translation& target, const Hint& hint) {
    Model& home = target.space();
    const FlatTerm term = hint.variable.resolved();
    const VariableType type = hint.variable.type();
    if (type == VariableType::Float) {
      gc::rel(home, target.float_var(term), gc::FRT_EQ, hint.value.as_float());
    } else if (type == VariableType::Set) {
      gc::dom(home, target.set_var(term), gc::SRT_EQ, to_members(hint.value.as_set()));
    } else {
      const std::int64_t value = hint.value.as_int();
      gc::dom(home, target.int_var(term), to_domain(IntSet::range(value, value)));
    }
  }

  std::unique_ptr<Model> first_solution(std::unique_ptr<Model> root, std::uint64_t failures,
                                        bool& was_stopped) {
    Limits limits(search_, failures);
    gc::Search::Options options;
    options.clone = false;
    options.stop = &limits;
    gc::DFS<Model> engine(root.release(), options);
    std::unique_ptr<Model> solution(engine.next());
    was_stopped = !solution && engine.stopped();
    count(engine.statistics());
    return solution;
  }

  std::unique_ptr<Engine> make_engine(std::unique_ptr<Model> root, Limits& limits) const {
    gc::Search::Options options;
    options.clone = false;
    options.stop = &limits;
    options.threads = search_.options().threads;
    const bool optimises = plan_.goal != Goal::Satisfy;
    if (plan_.restarts.sequence == Restarts::Sequence::None) {
      if (optimises) return std::make_unique<gc::BAB<Model>>(root.release(), options);
      return std::make_unique<gc::DFS<Model>>(root.release(), options);
    }
    // The engine takes the cutoff over.
    options.cutoff = new_cutoff(plan_.restarts);
    options.nogoods_limit = plan_.records_nogoods ? gc::Search::Config::nogoods_limit : 0;
    if (optimises) return std::make_unique<gc::RBS<Model, gc::BAB>>(root.release(), options);
    return std::make_unique<gc::RBS<Model, gc::DFS>>(root.release(), options);
  }

  SearchEnd search_from(std::unique_ptr<Model> root) {
    Limits limits(search_);
    const std::unique_ptr<Engine> engine = make_engine(std::move(root), limits);
    bool was_stopped = false;
    while (!was_stopped) {
      std::unique_ptr<Model> solution(engine->next());
      if (!solution) {
        was_stopped = engine->stopped();
        break;
      }
      if (plan_.enumerates) solution = with_witness(std::move(solution), was_stopped);
      if (solution && !report(*solution)) was_stopped = true;
    }
    count(engine->statistics());
    return was_stopped ? SearchEnd::Incomplete : SearchEnd::Complete;
  }

  /// Null unless the auxiliary variables can take values too.
  std::unique_ptr<Model> with_witness(std::unique_ptr<Model> candidate, bool& was_stopped) {
    branch_on_the_rest(*candidate);
    if (candidate->status() == gc::SS_SOLVED) return candidate;
    return first_solution(std::move(candidate), UINT64_MAX, was_stopped);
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

  /// Of the two ends of a tight interval, the one with an even last bit: whole numbers are such.
  static double value_of(const gc::FloatVar& variable) {
    const bool min_is_even = std::bit_cast<std::uint64_t>(variable.min()) % 2 == 0;
    return (min_is_even ? variable.min() : variable.max()) + 0.0;
  }

  void count(const gc::Search::Statistics& engine) {
    SolveStatistics& total = search_.statistics();
    total.nodes += engine.node;
    total.failures += engine.fail;
    total.restarts += engine.restart;
    total.propagations += engine.propagate;
    total.peak_depth = std::max<std::uint64_t>(total.peak_depth, engine.depth);
  }

  Translation translation_;
  Search& search_;
  const SearchPlan plan_;
  gc::Rnd random_;
  std::vector<VariableType> types_;
  std::optional<RelaxAndReconstruct> relaxation_;
  std::unordered_set<std::string> reported_;
};

}  // namespace

SearchEnd run_search(Translation translation, Search& search) {
  return SearchRun(std::move(translation), search).run();
}

}  // namespace nanozinc::gecode
