#include "search/branching.hpp"

#include <algorithm>
#include <cmath>

#include "floats/float_brancher.hpp"
#include "floats/splitting.hpp"
#include "large/ranked_brancher.hpp"
#include "large/thresholds.hpp"
#include "sets/set_variables.hpp"

namespace nanozinc::gecode {
namespace {

/// How fast old failures lose their weight.
constexpr double decay = 0.99;
/// A domain with more values than this is split, rather than tried value by value.
constexpr unsigned wide = 1000;

std::string_view name_of(FlatTerm term) {
  return term.kind() == FlatTerm::Kind::Annotation ? term.as_string() : "";
}

/// Counted from 0.
int value_at(gc::IntVar variable, unsigned position) {
  gc::IntVarRanges range(variable);
  for (; position >= range.width(); ++range) position -= range.width();
  return static_cast<int>(range.min() + std::int64_t{position});
}

int value_nearest(gc::IntVar variable, double target) {
  int best = variable.min();
  for (gc::IntVarRanges range(variable); range(); ++range) {
    const int value =
        static_cast<int>(std::clamp<double>(std::floor(target), range.min(), range.max()));
    if (std::abs(value - target) < std::abs(best - target)) best = value;
  }
  return best;
}

/// The lower of the two middle values, if there are two.
int median_of(gc::IntVar variable) { return value_at(variable, (variable.size() - 1) / 2); }

double middle_of(gc::IntVar variable) { return variable.min() / 2.0 + variable.max() / 2.0; }

gc::TieBreak<gc::IntVarBranch> int_selection(std::string_view name, gc::Rnd& random) {
  if (name == "first_fail") return gc::INT_VAR_SIZE_MIN();
  if (name == "anti_first_fail") return gc::INT_VAR_SIZE_MAX();
  if (name == "smallest") return gc::INT_VAR_MIN_MIN();
  if (name == "largest") return gc::INT_VAR_MAX_MAX();
  if (name == "occurrence") return gc::INT_VAR_DEGREE_MAX();
  if (name == "most_constrained") return {gc::INT_VAR_SIZE_MIN(), gc::INT_VAR_DEGREE_MAX()};
  if (name == "max_regret") return gc::INT_VAR_REGRET_MIN_MAX();
  if (name == "dom_w_deg" || name == "afc_size_max") return gc::INT_VAR_AFC_SIZE_MAX(decay);
  if (name == "impact") return gc::INT_VAR_ACTION_SIZE_MAX(decay);
  if (name == "random" || name == "random_order") return gc::INT_VAR_RND(random);
  return gc::INT_VAR_NONE();
}

/// Takes the value out first, and tries it second.
template <typename Choose>
gc::IntValBranch excluding(Choose choose) {
  return gc::INT_VAL([choose](const gc::Space&, gc::IntVar x, int) { return choose(x); },
                     [](gc::Space& home, unsigned alternative, gc::IntVar x, int, int value) {
                       gc::rel(home, x, alternative == 0 ? gc::IRT_NQ : gc::IRT_EQ, value);
                     });
}

int random_value(gc::IntVar variable, gc::Rnd random) {
  return value_at(variable, random(variable.size()));
}

/// Halves the domain, and takes either half first.
gc::IntValBranch random_half(const gc::Rnd& random) {
  // A choice is one integer: the last value of the lower half, odd if the upper half comes first.
  return gc::INT_VAL(
      [random](const gc::Space&, gc::IntVar x, int) {
        const int last_of_lower = static_cast<int>(std::floor(middle_of(x)));
        const int odd = static_cast<int>(gc::Rnd(random)(2));
        if ((last_of_lower & 1) == odd || last_of_lower + 1 == x.max()) return last_of_lower;
        return last_of_lower + 1;
      },
      [](gc::Space& home, unsigned alternative, gc::IntVar x, int, int cut) {
        const bool lower = (alternative == 0) == (cut % 2 == 0);
        gc::rel(home, x, lower ? gc::IRT_LQ : gc::IRT_GR, cut);
      });
}

bool is_huge(gc::IntVar variable) {
  return variable.min() < gc::Int::Limits::min / 2 || variable.max() > gc::Int::Limits::max / 2;
}

/// Tries the values up to the cut and those above it, in either order.
template <typename Cut>
gc::IntValBranch cutting(bool lower_first, Cut cut_of) {
  return gc::INT_VAL(
      [cut_of](const gc::Space&, gc::IntVar x, int) { return cut_of(x); },
      [lower_first](gc::Space& home, unsigned alternative, gc::IntVar x, int, int cut) {
        gc::rel(home, x, (alternative == 0) == lower_first ? gc::IRT_LQ : gc::IRT_GR, cut);
      });
}

int end_of_lower_half(gc::IntVar x) { return static_cast<int>(std::floor(middle_of(x))); }

/// Gecode's own split adds the bounds in 32 bits, and never ends if that overflows.
gc::IntValBranch halving(bool lower_first, bool may_overflow) {
  if (!may_overflow) return lower_first ? gc::INT_VAL_SPLIT_MIN() : gc::INT_VAL_SPLIT_MAX();
  return cutting(lower_first, end_of_lower_half);
}

/// Gecode's own forms of these overflow too.
std::optional<gc::IntValBranch> choice_for_huge(std::string_view name) {
  if (name == "indomain_median") {
    return gc::INT_VAL([](const gc::Space&, gc::IntVar x, int) { return median_of(x); });
  }
  if (name != "indomain_interval") return std::nullopt;
  return cutting(true, [](gc::IntVar x) {
    return x.range() ? end_of_lower_half(x) : gc::IntVarRanges(x).max();
  });
}

gc::IntValBranch excluding_choice(std::string_view name, const gc::IntVarArgs& variables,
                                  gc::Rnd& random) {
  // A dive takes a node for each value that it excludes, so a vast domain loses half at a time.
  constexpr unsigned vast = 1U << 16U;
  if (std::any_of(variables.begin(), variables.end(),
                  [](gc::IntVar x) { return x.size() > vast; })) {
    if (name == "outdomain_random") return random_half(random);
    return cutting(name == "outdomain_max", end_of_lower_half);
  }
  if (name == "outdomain_min") return excluding([](gc::IntVar x) { return x.min(); });
  if (name == "outdomain_max") return excluding([](gc::IntVar x) { return x.max(); });
  if (name == "outdomain_median") return excluding(median_of);
  return excluding([random](gc::IntVar x) { return random_value(x, random); });
}

gc::IntValBranch int_choice(std::string_view name, const gc::IntVarArgs& variables,
                            gc::Rnd& random) {
  const bool may_overflow = std::any_of(variables.begin(), variables.end(), is_huge);
  if (const auto choice = may_overflow ? choice_for_huge(name) : std::nullopt) return *choice;
  if (name == "indomain") return gc::INT_VALUES_MIN();
  if (name == "indomain_max") return gc::INT_VAL_MAX();
  if (name == "indomain_median") return gc::INT_VAL_MED();
  if (name == "indomain_random") return gc::INT_VAL_RND(random);
  if (name == "indomain_split" || name == "indomain_reverse_split") {
    return halving(name == "indomain_split", may_overflow);
  }
  if (name == "indomain_split_random") return random_half(random);
  if (name == "indomain_interval") return gc::INT_VAL_RANGE_MIN();
  if (name == "indomain_middle") {
    return gc::INT_VAL(
        [](const gc::Space&, gc::IntVar x, int) { return value_nearest(x, middle_of(x)); });
  }
  if (name == "outdomain_min" || name == "outdomain_max" || name == "outdomain_median" ||
      name == "outdomain_random") {
    return excluding_choice(name, variables, random);
  }
  return gc::INT_VAL_MIN();
}

gc::BoolVarBranch bool_selection(std::string_view name, gc::Rnd& random) {
  if (name == "occurrence" || name == "most_constrained") return gc::BOOL_VAR_DEGREE_MAX();
  if (name == "dom_w_deg" || name == "afc_size_max") return gc::BOOL_VAR_AFC_MAX(decay);
  if (name == "impact") return gc::BOOL_VAR_ACTION_MAX(decay);
  if (name == "random" || name == "random_order") return gc::BOOL_VAR_RND(random);
  return gc::BOOL_VAR_NONE();
}

gc::BoolValBranch bool_choice(std::string_view name, gc::Rnd& random) {
  if (name.ends_with("random")) return gc::BOOL_VAL_RND(random);
  const bool true_first = name == "indomain_max" || name == "indomain_reverse_split" ||
                          name == "outdomain_min" || name == "outdomain_median";
  return true_first ? gc::BOOL_VAL_MAX() : gc::BOOL_VAL_MIN();
}

gc::SetVarBranch set_selection(std::string_view name, gc::Rnd& random) {
  if (name == "first_fail" || name == "most_constrained") return gc::SET_VAR_SIZE_MIN();
  if (name == "anti_first_fail") return gc::SET_VAR_SIZE_MAX();
  if (name == "smallest") return gc::SET_VAR_MIN_MIN();
  if (name == "largest") return gc::SET_VAR_MAX_MAX();
  if (name == "occurrence") return gc::SET_VAR_DEGREE_MAX();
  if (name == "dom_w_deg" || name == "afc_size_max") return gc::SET_VAR_AFC_SIZE_MAX(decay);
  if (name == "impact") return gc::SET_VAR_ACTION_SIZE_MAX(decay);
  if (name == "random" || name == "random_order") return gc::SET_VAR_RND(random);
  return gc::SET_VAR_NONE();
}

gc::SetValBranch set_choice(std::string_view name, gc::Rnd& random) {
  if (name == "indomain_max") return gc::SET_VAL_MAX_INC();
  if (name == "indomain_median" || name == "indomain_middle") return gc::SET_VAL_MED_INC();
  if (name == "indomain_random") return gc::SET_VAL_RND_INC(random);
  if (name == "outdomain_min") return gc::SET_VAL_MIN_EXC();
  if (name == "outdomain_max") return gc::SET_VAL_MAX_EXC();
  if (name == "outdomain_median") return gc::SET_VAL_MED_EXC();
  if (name == "outdomain_random") return gc::SET_VAL_RND_EXC(random);
  return gc::SET_VAL_MIN_INC();
}

template <typename Variables, typename Selection, typename Values>
void branch_on(Model& home, const Variables& variables, const Selection& selection,
               const Values& values) {
  if (variables.size() == 0) return;
  const bool is_large =
      variables.size() > many_variables || (home.has_timetable && variables.size() > many_tasks);
  if constexpr (std::is_same_v<Variables, gc::SetVarArgs>) {
    branch_on_sets(home, variables, selection, values, is_large);
  } else if (is_large) {
    branch_by_rank(home, variables, selection, values);
  } else {
    gc::branch(home, variables, selection, values);
  }
}

/// Open variables, sorted by how they are best branched on.
class Group {
 public:
  void add(gc::IntVar variable) {
    if (variable.assigned()) return;
    (is_huge(variable) ? unbounded_ints_ : variable.size() > wide ? wide_ints_ : ints_) << variable;
  }
  void add(gc::BoolVar variable) {
    if (!variable.assigned()) bools_ << variable;
  }
  void add(gc::SetVar variable) {
    if (!variable.assigned()) sets_ << variable;
  }
  void add(gc::FloatVar variable) {
    if (!variable.assigned()) floats_ << variable;
  }

  unsigned size() const {
    return static_cast<unsigned>(ints_.size() + wide_ints_.size() + unbounded_ints_.size() +
                                 bools_.size() + sets_.size());
  }

  void branch_on_discrete(Model& home) const {
    if (size() == 0) return;
    const auto failure_prone = gc::INT_VAR_AFC_SIZE_MAX(decay);
    branch_on(home, ints_, failure_prone, gc::INT_VAL_MIN());
    branch_on(home, bools_, gc::BOOL_VAR_AFC_MAX(decay), gc::BOOL_VAL_MIN());
    branch_on(home, sets_, gc::SET_VAR_AFC_SIZE_MAX(decay), gc::SET_VAL_MIN_INC());
    branch_on(home, wide_ints_, failure_prone, gc::INT_VAL_SPLIT_MIN());
  }
  void branch_on_unbounded(Model& home) const {
    if (unbounded_ints_.size() > 0) {
      // Small values are likelier to be meant, and further from overflow.
      branch_on(
          home, unbounded_ints_, gc::INT_VAR_SIZE_MIN(),
          gc::INT_VAL([](const gc::Space&, gc::IntVar x, int) { return value_nearest(x, 0); }));
    }
  }
  void branch_on_floats(Model& home) const {
    if (floats_.size() > 0) split_floats(home, floats_, 0, "first_fail", "indomain_split");
  }

 private:
  gc::IntVarArgs ints_;
  gc::IntVarArgs wide_ints_;
  gc::IntVarArgs unbounded_ints_;
  gc::BoolVarArgs bools_;
  gc::SetVarArgs sets_;
  gc::FloatVarArgs floats_;
};

}  // namespace

void branch_by_annotation(Translation& translation, FlatTerm annotation, gc::Rnd& random) {
  Model& home = translation.space();
  const std::string_view name = name_of(annotation);
  const std::size_t first_option = name == "float_search" ? 2 : 1;
  if (annotation.size() < first_option + 2) return;
  const FlatTerm variables = annotation[0];
  const std::string_view selection = name_of(annotation[first_option]);
  const std::string_view choice = name_of(annotation[first_option + 1]);
  home.open_variables += static_cast<unsigned>(variables.size());
  if (name == "int_search") {
    const gc::IntVarArgs integers = translation.int_vars(variables);
    branch_on(home, integers, int_selection(selection, random),
              int_choice(choice, integers, random));
  } else if (name == "bool_search") {
    branch_on(home, translation.bool_vars(variables), bool_selection(selection, random),
              bool_choice(choice, random));
  } else if (name == "set_search") {
    branch_on(home, translation.set_vars(variables), set_selection(selection, random),
              set_choice(choice, random));
  } else if (name == "float_search" && home.objective.floats.empty()) {
    // Splitting in a set order would improve a float objective by a hair at a time.
    // Below the precision the default search takes over, since only single values are solutions.
    split_floats(home, translation.float_vars(variables), annotation[1].as_float(), selection,
                 choice, random);
  }
}

void branch_by_default(Translation& translation, const std::vector<FlatVariable>& variables,
                       std::optional<FlatVariable> objective, Goal goal, bool enumerates) {
  Model& home = translation.space();
  // Propagation is likely to fix a defined variable once the others are.
  Group free;
  Group defined;
  for (const FlatVariable& variable : variables) {
    if (variable == objective) continue;
    Group& group = variable.is_defined() ? defined : free;
    const FlatTerm term = variable.resolved();
    switch (variable.type()) {
      case VariableType::Bool: group.add(translation.bool_var(term)); break;
      case VariableType::Int: group.add(translation.int_var(term)); break;
      case VariableType::Float: group.add(translation.float_var(term)); break;
      case VariableType::Set: group.add(translation.set_var(term));
    }
  }
  // Propagation fixes most auxiliary variables, even of those that have no definition.
  home.open_variables =
      std::max({home.open_variables, free.size(), translation.free_auxiliaries() / 4});
  free.branch_on_discrete(home);
  defined.branch_on_discrete(home);
  const bool downwards = goal == Goal::Minimize;
  for (const gc::IntVar& value : home.objective.ints) {
    gc::branch(home, value, halving(downwards, is_huge(value)));
  }
  // Were these to come before the objective, each solution would be better by a hair.
  free.branch_on_unbounded(home);
  defined.branch_on_unbounded(home);
  // Floats are otherwise left for last, where their own search sees them all together.
  if (!enumerates) return;
  begin_search_of_floats(home);
  free.branch_on_floats(home);
  defined.branch_on_floats(home);
}

void branch_on_the_rest(Model& space) {
  Group rest;
  for (const gc::IntVar& variable : space.all.ints) rest.add(variable);
  for (const gc::BoolVar& variable : space.all.bools) rest.add(variable);
  for (const gc::SetVar& variable : space.all.sets) rest.add(variable);
  space.size = rest.size();
  rest.branch_on_discrete(space);
  rest.branch_on_unbounded(space);
  branch_on_all_floats(space);
}

}  // namespace nanozinc::gecode
