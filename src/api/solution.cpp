// Solutions hold values by name; the interpreter and the solvers hold them by variable.
#include <nanozinc/error.hpp>
#include <nanozinc/solution.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "api/conversion.hpp"
#include "api/instance_state.hpp"
#include "api/variable_path.hpp"

namespace nanozinc::engine {

struct SolutionNames {
  explicit SolutionNames(std::vector<std::string> in_order)
      : names(std::move(in_order)), sorted(names.size()) {
    std::iota(sorted.begin(), sorted.end(), 0);
    std::ranges::sort(sorted, {}, [this](std::size_t i) { return std::string_view(names[i]); });
  }

  std::optional<std::size_t> find(std::string_view name) const {
    const auto found = std::ranges::lower_bound(
        sorted, name, {}, [this](std::size_t i) { return std::string_view(names[i]); });
    if (found == sorted.end() || names[*found] != name) return std::nullopt;
    return *found;
  }

  std::vector<std::string> names;
  std::vector<std::size_t> sorted;
};

struct SolutionState {
  std::shared_ptr<const SolutionNames> names;
  std::vector<nanozinc::Value> values;

  static Solution make(SolutionState state) {
    return Solution(std::make_shared<const SolutionState>(std::move(state)));
  }
  static const SolutionState& of(const Solution& solution) {
    if (!solution.state_) throw UsageError("the solution was moved from");
    return *solution.state_;
  }
  const nanozinc::Value* find(std::string_view name) const {
    const auto position = names->find(name);
    return position ? &values[*position] : nullptr;
  }
};

namespace {

// Gives each variable inside the value its entry.
void read_variables(const Store& store, const Value& value,
                    const std::function<Value(VarId)>& value_of, Assignment& assignment) {
  for (const Value& part : value.parts()) read_variables(store, part, value_of, assignment);
  if (!value.is_var()) return;
  const VarId var = value.as_var();
  assignment[var.index()] =
      store.is_fixed(var) ? with_fixed_resolved(store, Value::variable(var, store.type_of(var)))
                          : value_of(store.representative(var));
}

// Walks a declared value and a solution's value for it side by side.
class Assigner {
 public:
  Assigner(Converter& converter, Assignment& assignment)
      : converter_(converter), assignment_(assignment) {}

  void assign(const Value& declared, const nanozinc::Value& value) {
    if (declared.is(Kind::Optional)) {
      assign(declared.parts()[0], !value.is_absent());
      assign(declared.parts()[1], value);
    } else if (value.is_absent()) {
      return;
    } else if (declared.is_var()) {
      Value& entry = assignment_[declared.as_var().index()];
      if (entry.is(Kind::None)) entry = entry_for(declared, value);
    } else if (declared.is(Kind::Array) || declared.is(Kind::Tuple)) {
      const auto parts = declared.parts();
      const auto elements = value.elements();
      if (elements.size() != parts.size()) {
        throw UsageError(fmt::format("it has {} parts, not {}", elements.size(), parts.size()));
      }
      for (std::size_t i = 0; i < parts.size(); ++i) assign(parts[i], elements[i]);
    }
  }

 private:
  Value entry_for(const Value& variable, const nanozinc::Value& value) {
    switch (variable.kind()) {
      case Kind::BoolVar:
        return Value::boolean(value.as_bool() != variable.as_literal().is_negated());
      case Kind::IntVar: return Value::integer(converter_.integer_of(value));
      case Kind::FloatVar: return Value::real(value.as_float());
      default: return Value::set(converter_.integers_of(value));
    }
  }

  Converter& converter_;
  Assignment& assignment_;
};

}  // namespace

Solution InstanceState::make_solution(const std::function<Value(VarId)>& value_of) {
  Assignment assignment(store().variable_count());
  for (const NamedVariable& named : named_) {
    if (is_current(named)) read_variables(store(), named.value, value_of, assignment);
  }

  SolutionState solution;
  std::vector<std::string_view> names;
  for (const NamedVariable& named : named_) {
    const Value value = is_current(named) ? substitute(named.value, assignment) : Value();
    if (value.is(Kind::None)) continue;
    names.push_back(named.name);
    const typed::Type type = compiler_.checker().global(named.global).declaration.type;
    solution.values.push_back(converter_->to_public(value, type));
  }
  if (!solution_names_ || !std::ranges::equal(names, solution_names_->names)) {
    solution_names_ =
        std::make_shared<const SolutionNames>(std::vector<std::string>(names.begin(), names.end()));
  }
  solution.names = solution_names_;
  return SolutionState::make(std::move(solution));
}

Assignment InstanceState::assignment_of(const Solution& solution) {
  Assignment assignment(store().variable_count());
  Assigner assigner(*converter_, assignment);
  for (const NamedVariable& named : named_) {
    const nanozinc::Value* value = SolutionState::of(solution).find(named.name);
    if (value == nullptr || !is_current(named)) continue;
    try {
      assigner.assign(named.value, *value);
    } catch (const Error& error) {
      throw UsageError(
          fmt::format("the solution's value does not fit `{}`: {}", named.name, error.message()));
    }
  }
  // The flat program shows representatives, which need not be the variables that were named.
  for (std::size_t index = 0; index < assignment.size(); ++index) {
    Value& entry = assignment[store().representative(VarId(index)).index()];
    if (entry.is(Kind::None)) entry = assignment[index];
  }
  return assignment;
}

void InstanceState::set_incumbent(const std::optional<Solution>& solution) {
  // A driver sets the same one round after round.
  if (solution && incumbent_ && &SolutionState::of(*solution) == &SolutionState::of(*incumbent_)) {
    return;
  }
  runtime().incumbent = solution ? assignment_of(*solution) : Assignment();
  incumbent_ = solution;
}

void InstanceState::extend_incumbent(std::size_t first_named) {
  if (!incumbent_) return;
  for (const NamedVariable& named : named_variables().subspan(first_named)) {
    const nanozinc::Value* value = SolutionState::of(*incumbent_).find(named.name);
    // A defined variable follows from others, and a new objective is not the old one.
    if (value == nullptr || compiler_.checker().global(named.global).declaration.value) continue;
    runtime().incumbent.resize(store().variable_count());
    try {
      Assigner(*converter_, runtime().incumbent).assign(named.value, *value);
    } catch (const Error&) {
      // The name is used anew for something else, of which the incumbent says nothing.
    }
  }
}

}  // namespace nanozinc::engine

namespace nanozinc {

using engine::SolutionState;

Solution::Solution(std::vector<std::pair<std::string, Value>> values) {
  SolutionState state;
  std::vector<std::string> names;
  for (auto& [name, value] : values) {
    names.push_back(std::move(name));
    state.values.push_back(std::move(value));
  }
  state.names = std::make_shared<const engine::SolutionNames>(std::move(names));
  state_ = std::make_shared<const SolutionState>(std::move(state));
}

const std::vector<std::string>& Solution::names() const {
  return SolutionState::of(*this).names->names;
}

bool Solution::contains(std::string_view name) const {
  return SolutionState::of(*this).find(name) != nullptr;
}

const Value& Solution::operator[](std::string_view name) const {
  const Value* value = SolutionState::of(*this).find(name);
  if (value == nullptr) throw UsageError(fmt::format("the solution has no variable `{}`", name));
  return *value;
}

const Value& Solution::operator[](const Variable& variable) const {
  const engine::VariablePath& path = engine::VariablePath::of(variable);
  const Value* value = &(*this)[path.root_name];
  for (const std::size_t position : path.positions) {
    if (position >= value->elements().size()) {
      throw UsageError(fmt::format("the solution has no variable `{}`", path.name));
    }
    value = &value->elements()[position];
  }
  return *value;
}

std::optional<Value> Solution::objective() const {
  const Value* value = SolutionState::of(*this).find("_objective");
  return value != nullptr ? std::optional<Value>(*value) : std::nullopt;
}

}  // namespace nanozinc
