#include "script_writer.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "script_builder.hpp"

namespace nanozinc::gecode {
namespace {

/// Flattening gives a definition before its uses, but unifying variables may swap a few.
constexpr int most_passes = 16;
constexpr std::size_t deepest_formula = 64;
/// A formula that is used in several places is written out for each.
constexpr std::size_t most_demands_per_constraint = 16;
/// A float is drawn as one of so many steps between its bounds.
constexpr std::int64_t float_steps = 1 << 30;

template <typename Test>
bool has_variable(FlatTerm term, const Test& test) {
  if (term.is_variable()) return test(term.as_variable());
  if (term.kind() != FlatTerm::Kind::Array && term.kind() != FlatTerm::Kind::Annotation)
    return false;
  for (const FlatTerm part : term) {
    if (has_variable(part, test)) return true;
  }
  return false;
}

/// The predicate's variables are new and unnamed, and of two kinds. A computed one follows from the
/// state, and gets a register. A formula is a Boolean that depends on the model's variables too,
/// and its definition takes its place. Each constraint on either becomes steps and rules.
class ScriptWriter {
 public:
  explicit ScriptWriter(const ChangeSet& changes)
      : changes_(changes),
        pending_(changes.new_constraints),
        demands_left_(most_demands_per_constraint * pending_.size()) {
    for (const FlatVariable& each : changes.new_variables) {
      if (!each.is_named()) unclaimed_.insert(each.index());
    }
    for (const Substitution& each : changes.substitutions) {
      unclaimed_.erase(each.representative.index());
    }
    builder_.script.status = builder_.input(
        {static_cast<int>(RestartStatus::Start), static_cast<int>(RestartStatus::Optimal)});
  }

  SplitChanges write() {
    consume([&](const FlatConstraint& call) { return read_state(call); });
    for (int pass = 0; pass < most_passes; ++pass) {
      if (!consume([&](const FlatConstraint& call) { return compute(call); })) break;
    }
    consume([&](const FlatConstraint& call) { return define_formula(call); });
    consume([&](const FlatConstraint& call) { return enforce(call); });
    for (const auto& [call, source, value] : last_values_) {
      // A copy, since the source may be the register of another last value.
      const Register copy =
          builder_.append({Operation::Sum, {{register_of(source)}}, 0, bounds_of(source)});
      builder_.script.last_values.push_back({call, copy, value});
    }
    return split();
  }

 private:
  using Register = RestartScript::Register;
  using Operation = RestartScript::Operation;
  using Condition = RestartScript::Condition;
  using Conditions = std::vector<Condition>;
  using Relation = LinearTest::Relation;

  /// Moves the constraints that `take` has dealt with to the predicate. Returns whether there were
  /// any.
  template <typename Take>
  bool consume(Take take) {
    return std::erase_if(pending_, [&](const FlatConstraint& call) {
             if (!take(call)) return false;
             result_.predicate.new_constraints.push_back(call);
             return true;
           }) > 0;
  }

  SplitChanges split() {
    result_.model = changes_;
    result_.model.new_constraints = std::move(pending_);
    std::erase_if(result_.model.new_variables, [&](const FlatVariable& variable) {
      if (is_private(variable)) result_.predicate.new_variables.push_back(variable);
      return is_private(variable);
    });
    result_.script = std::move(builder_.script);
    return std::move(result_);
  }

  bool is_computed(FlatVariable variable) const { return computed_.contains(variable.index()); }
  bool is_known(FlatTerm term) const {
    return !has_variable(term, [&](FlatVariable each) { return !is_computed(each); });
  }
  bool is_private(FlatVariable variable) const {
    return is_computed(variable) || formulas_.contains(variable.index());
  }
  bool is_of_predicate(const FlatConstraint& call) const {
    for (std::size_t i = 0; i < call.size(); ++i) {
      if (has_variable(call[i], [&](FlatVariable each) { return is_private(each); })) return true;
    }
    return call.name().starts_with("fzn_on_restart_");
  }

  Register register_of(FlatTerm term) {
    if (!is_known(term)) throw NeedsPropagation();
    return term.is_variable() ? computed_.at(term.as_variable().index())
                              : builder_.constant(term.as_int());
  }
  static IntRange bounds_of(FlatTerm term) {
    return term.is_variable() ? term.as_variable().bounds()
                              : IntRange{term.as_int(), term.as_int()};
  }

  /// The variable is the model's from here on.
  RestartScript::Target target_of(FlatVariable variable) {
    if (is_private(variable)) throw NeedsPropagation();
    unclaimed_.erase(variable.index());
    const bool is_boolean = variable.type() == VariableType::Bool;
    std::vector<FlatTerm>& targets = is_boolean ? result_.boolean_targets : result_.integer_targets;
    const auto [place, is_new] = positions_.try_emplace(variable.index(), targets.size());
    if (is_new) targets.push_back(variable.resolved());
    return {is_boolean, place->second};
  }

  bool read_state(const FlatConstraint& call) {
    const std::string_view name = call.name();
    if (name == "fzn_on_restart_status") {
      assign(call[0], builder_.script.status);
    } else if (name == "fzn_on_restart_sol_int" || name == "fzn_on_restart_sol_bool") {
      const Register value = builder_.input(bounds_of(call[0]));
      if (call[0].is_variable()) {
        builder_.script.solution_values.push_back(
            {call.index(), target_of(call[0].as_variable()), value});
      }
      assign(call[1], value);
    } else if (name == "fzn_on_restart_last_val_int" || name == "fzn_on_restart_last_val_bool") {
      const Register value = builder_.input(bounds_of(call[0]));
      last_values_.push_back({call.index(), call[0], value});
      assign(call[1], value);
    } else {
      return false;
    }
    return true;
  }

  void assign(FlatTerm term, Register value) {
    if (!term.is_variable()) {
      builder_.within(value, IntSet::range(term.as_int(), term.as_int()));
    } else if (const FlatVariable variable = term.as_variable();
               unclaimed_.erase(variable.index()) > 0) {
      computed_.emplace(variable.index(), builder_.within(value, variable.domain()));
    } else if (is_computed(variable)) {
      rule_out({{builder_.compare({{{value}, {register_of(term), -1}}}, Relation::NotZero)}});
    } else {
      builder_.script.rules.push_back({{}, target_of(variable), gc::IRT_EQ, value});
    }
  }

  /// Takes a constraint whose result follows from what is computed already.
  bool compute(const FlatConstraint& call) {
    if (!is_of_predicate(call)) return false;
    const std::string_view name = call.name();
    if (name == "fzn_on_restart_uniform_float") return draw_float(call);
    if (name == "set_in_reif") return compute_membership(call);
    if (std::optional<LinearTest> test = read_test(call)) return compute(*test);

    static const std::map<std::string_view, Operation> functions = {
        {"int_min", Operation::Min},
        {"int_max", Operation::Max},
        {"array_int_minimum", Operation::Min},
        {"array_int_maximum", Operation::Max},
        {"int_times", Operation::Times},
        {"int_div", Operation::Div},
        {"int_mod", Operation::Mod},
        {"int_abs", Operation::Abs},
        {"array_int_element", Operation::Element},
        {"array_bool_element", Operation::Element},
        {"array_var_int_element", Operation::Element},
        {"array_var_bool_element", Operation::Element},
        {"fzn_on_restart_uniform_int", Operation::Draw}};
    const auto function = functions.find(name);
    if (function == functions.end()) throw NeedsPropagation();
    return compute(call, function->second, name.ends_with("imum") ? 0 : call.size() - 1);
  }

  bool compute(const FlatConstraint& call, Operation operation, std::size_t result) {
    std::vector<FlatTerm> arguments;
    for (std::size_t i = 0; i < call.size(); ++i) {
      if (i == result) continue;
      if (!is_known(call[i])) return false;
      if (call[i].kind() != FlatTerm::Kind::Array) {
        arguments.push_back(call[i]);
      } else {
        for (const FlatTerm element : call[i]) arguments.push_back(element);
      }
    }
    RestartScript::Step step{.operation = operation, .bounds = bounds_of(call[result])};
    for (const FlatTerm argument : arguments) step.operands.push_back({register_of(argument)});
    if (step.operands.empty()) throw NeedsPropagation();
    if (operation == Operation::Draw) {
      const Register low = step.operands.at(0).source;
      const Register high = step.operands.at(1).source;
      if (low == high) {
        assign(call[result], low);
        return true;
      }
      // A draw from an empty range leaves its result free.
      if (builder_.bounds_of(low).max > builder_.bounds_of(high).min) throw NeedsPropagation();
    }
    assign(call[result], builder_.append(std::move(step)));
    return true;
  }

  bool compute_membership(const FlatConstraint& call) {
    if (!is_known(call[0]) || call[1].is_variable()) return false;
    assign(call[2], builder_.append({.operation = Operation::IsMember,
                                     .operands = {{register_of(call[0])}},
                                     .members = std::make_unique<IntSet>(call[1].as_set())}));
    return true;
  }

  bool draw_float(const FlatConstraint& call) {
    const FlatVariable result = call[2].as_variable();
    const FloatRange bounds = result.float_bounds();
    if (bounds.min != call[0].as_float() || bounds.max != call[1].as_float() ||
        unclaimed_.erase(result.index()) == 0) {
      throw NeedsPropagation();
    }
    const Register last = builder_.constant(float_steps - 1);
    computed_.emplace(result.index(), builder_.append({.operation = Operation::Draw,
                                                       .operands = {{builder_.constant(0)}, {last}},
                                                       .bounds = {0, float_steps - 1}}));
    return true;
  }

  /// All that a script does with a drawn float is to compare it with a constant.
  std::optional<LinearTest> read_test(const FlatConstraint& call) const {
    if (call.name() != "float_lin_le_reif" && call.name() != "float_lin_lt_reif") {
      return LinearTest::of(call);
    }
    if (call[1].size() != 1 || !is_known(call[1])) throw NeedsPropagation();
    const FlatVariable drawn = call[1][0].as_variable();
    const auto [low, high] = drawn.float_bounds();
    const double weight = call[0][0].as_float();
    const double fraction = (call[2].as_float() / weight - low) / (high - low);
    if (!std::isfinite(fraction)) throw NeedsPropagation();
    const std::int64_t steps_below = std::llround(std::clamp(fraction, 0.0, 1.0) * float_steps);
    const LinearTest is_below{{{1, drawn}}, 1 - steps_below, Relation::AtMostZero, call[3]};
    return weight > 0 ? is_below : is_below.negated();
  }

  /// The computed terms and the offset, and the other terms.
  std::pair<ScriptBuilder::Sum, std::vector<LinearTest::Term>> parts_of(const LinearTest& test) {
    ScriptBuilder::Sum known{.offset = test.offset};
    std::vector<LinearTest::Term> others;
    for (const LinearTest::Term& term : test.terms) {
      if (is_computed(term.variable)) {
        known.operands.push_back({computed_.at(term.variable.index()), term.weight});
      } else {
        others.push_back(term);
      }
    }
    return {std::move(known), std::move(others)};
  }

  /// What `weight * x + rest = 0` says that x is.
  Register solve_for(LinearTest::Term x, ScriptBuilder::Sum rest) {
    if (std::abs(x.weight) != 1) throw NeedsPropagation();
    for (RestartScript::Operand& operand : rest.operands) operand.weight *= -x.weight;
    rest.offset *= -x.weight;
    return builder_.value_of(std::move(rest));
  }

  bool compute(const LinearTest& test) {
    auto [known, others] = parts_of(test);
    if (test.truth && others.empty()) {
      assign(*test.truth, builder_.value_of(builder_.compare(std::move(known), test.relation)));
    } else if (!test.truth && test.relation == Relation::Zero && others.size() == 1) {
      assign(others[0].variable.resolved(), solve_for(others[0], std::move(known)));
    } else {
      return false;
    }
    return true;
  }

  bool define_formula(const FlatConstraint& call) {
    if (!is_of_predicate(call)) return false;
    std::optional<LinearTest> test = read_test(call);
    if (!test) throw NeedsPropagation();
    if (!test->truth || !test->truth->is_variable()) return false;
    // No term can become a formula later, so there is no cycle.
    for (const LinearTest::Term& term : test->terms) unclaimed_.erase(term.variable.index());
    const std::uint32_t truth = test->truth->as_variable().index();
    return unclaimed_.erase(truth) > 0 && formulas_.emplace(truth, std::move(*test)).second;
  }

  bool enforce(const FlatConstraint& call) {
    if (!is_of_predicate(call)) return false;
    const std::optional<LinearTest> test = read_test(call);
    if (!test) throw NeedsPropagation();
    const Register truth = test->truth ? register_of(*test->truth) : builder_.constant(1);
    when({}, {truth, true}, [&](const Conditions& all) { demand(*test, all); });
    when({}, {truth, false}, [&](const Conditions& all) { demand(test->negated(), all); });
    return true;
  }

  template <typename Action>
  void when(Conditions conditions, Condition further, Action action) {
    const std::optional<bool> truth = builder_.constant_truth(further);
    if (!truth) conditions.push_back(further);
    if (truth != false) action(conditions);
  }

  void rule_out(Conditions conditions) { builder_.script.rules.push_back({std::move(conditions)}); }

  /// Whether it is a conjunction: it holds only if each Boolean gives the least that it can.
  static bool fixes_every_term(const LinearTest& test) {
    std::int64_t least = test.offset;
    for (const auto& [weight, variable] : test.terms) {
      if (variable.type() != VariableType::Bool) return false;
      least += std::min(weight, 0);
    }
    return test.relation == Relation::AtMostZero && least == 0;
  }

  void demand(const LinearTest& test, const Conditions& conditions) {
    if (demands_left_-- == 0 || ++depth_ > deepest_formula) throw NeedsPropagation();
    if (fixes_every_term(test)) {
      for (const auto& [weight, boolean] : test.terms) demand(boolean, weight < 0, conditions);
    } else {
      demand_of_one_term(test, conditions);
    }
    --depth_;
  }

  void demand_of_one_term(const LinearTest& test, const Conditions& conditions) {
    const auto parts = parts_of(test);
    const std::vector<LinearTest::Term>& others = parts.second;
    const auto fails_with = [&](int extra) -> Condition {
      const Condition holds =
          builder_.compare({parts.first.operands, parts.first.offset + extra}, test.relation);
      return {holds.source, !holds.is_set};
    };
    if (others.empty()) {
      return when(conditions, fails_with(0), [&](const Conditions& all) { rule_out(all); });
    }
    if (others.size() > 1) throw NeedsPropagation();
    const LinearTest::Term x = others[0];
    if (x.variable.type() == VariableType::Bool) {
      when(conditions, fails_with(0),
           [&](const Conditions& all) { demand(x.variable, true, all); });
      when(conditions, fails_with(x.weight),
           [&](const Conditions& all) { demand(x.variable, false, all); });
      return;
    }
    const gc::IntRelType relation = test.relation == Relation::Zero      ? gc::IRT_EQ
                                    : test.relation == Relation::NotZero ? gc::IRT_NQ
                                    : x.weight > 0                       ? gc::IRT_LQ
                                                                         : gc::IRT_GQ;
    builder_.script.rules.push_back(
        {conditions, target_of(x.variable), relation, solve_for(x, parts.first)});
  }

  void demand(FlatVariable boolean, bool value, const Conditions& conditions) {
    if (const auto formula = formulas_.find(boolean.index()); formula != formulas_.end()) {
      demand(value ? formula->second : formula->second.negated(), conditions);
    } else if (is_computed(boolean)) {
      when(conditions, {computed_.at(boolean.index()), !value},
           [&](const Conditions& all) { rule_out(all); });
    } else {
      builder_.script.rules.push_back(
          {conditions, target_of(boolean), gc::IRT_EQ, builder_.constant(value ? 1 : 0)});
    }
  }

  const ChangeSet& changes_;
  std::vector<FlatConstraint> pending_;
  ScriptBuilder builder_;
  SplitChanges result_;

  // By the numbers of variables.
  std::unordered_set<std::uint32_t> unclaimed_;
  std::unordered_map<std::uint32_t, Register> computed_;
  std::unordered_map<std::uint32_t, LinearTest> formulas_;
  std::unordered_map<std::uint32_t, std::uint32_t> positions_;

  std::vector<RestartScript::Recall<FlatTerm>> last_values_;
  std::size_t demands_left_;
  std::size_t depth_ = 0;
};

}  // namespace

std::optional<SplitChanges> split_off_restart_predicate(const ChangeSet& changes) {
  const auto is_status = [](const FlatConstraint& call) {
    return call.name() == "fzn_on_restart_status";
  };
  if (std::ranges::none_of(changes.new_constraints, is_status)) return std::nullopt;
  try {
    return ScriptWriter(changes).write();
  } catch (const NeedsPropagation&) {
    return std::nullopt;
  } catch (const UsageError&) {
    // An argument is of another kind than a script needs.
    return std::nullopt;
  }
}

ScriptedModel::ScriptedModel(Translation model, SplitChanges& split)
    : translation(std::move(model)), script(std::move(split.script)) {
  Variables& targets = translation.space().restart_outputs;
  for (const FlatTerm term : split.integer_targets)
    targets.ints.push_back(translation.int_var(term));
  for (const FlatTerm term : split.boolean_targets)
    targets.bools.push_back(translation.bool_var(term));
  for (const FlatVariable& each : split.predicate.new_variables)
    missing_variables.insert(each.index());
}

bool ScriptedModel::lacks(FlatTerm term) const {
  return has_variable(term,
                      [&](FlatVariable each) { return missing_variables.contains(each.index()); });
}

}  // namespace nanozinc::gecode
