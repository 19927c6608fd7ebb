#include "instance/assignments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace nanozinc::engine {
namespace {

using Public = nanozinc::Value;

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

std::string index_set_text(nanozinc::IntRange set, std::span<const Public> members) {
  if (members.empty()) return fmt::format("{}..{}", set.min, set.max);
  return fmt::format("{}..{}", to_string(members.front()), to_string(members.back()));
}

std::span<const Public> members_of(const IndexMembers& members, std::size_t dimension) {
  return dimension < members.size() ? members[dimension] : std::span<const Public>();
}

// Walks a declared value and a solution's value for it side by side.
class Assigner {
 public:
  Assigner(Converter& converter, Assignment& assignment)
      : converter_(converter), assignment_(assignment) {}

  void assign(const Value& declared, const typed::Type& type, const Public& value) {
    if (declared.is(Kind::Optional)) {
      assign(declared.parts()[0], {}, !value.is_absent());
      assign(declared.parts()[1], type, value);
    } else if (value.is_absent()) {
      return;
    } else if (declared.is_var()) {
      Value& entry = assignment_[declared.as_var().index()];
      if (entry.is(Kind::None)) entry = entry_for(declared, value);
    } else if (declared.is(Kind::Array)) {
      assign_elements(declared, type, value);
    } else if (declared.is(Kind::Tuple)) {
      assign_fields(declared, type, value);
    }
  }

 private:
  void assign_fields(const Value& declared, const typed::Type& type, const Public& value) {
    const auto parts = declared.parts();
    if (value.elements().size() != parts.size()) {
      throw UsageError(
          fmt::format("it has {} parts, not {}", value.elements().size(), parts.size()));
    }
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const typed::Field& field = (*type.fields)[i];
      const bool is_named = !field.name.empty() && value.kind() == Public::Kind::Record;
      assign(parts[i], field.type, is_named ? value.field(field.name) : value.elements()[i]);
    }
  }

  void assign_elements(const Value& declared, const typed::Type& type, const Public& value) {
    const auto parts = declared.parts();
    const auto elements = value.elements();
    if (elements.size() != parts.size()) {
      throw UsageError(fmt::format("it has {} parts, not {}", elements.size(), parts.size()));
    }
    if (parts.empty()) return;
    const std::vector<std::size_t> places = places_in(value, declared.as_array(), type);
    const typed::Type element = element_type(type);
    for (std::size_t i = 0; i < parts.size(); ++i) assign(parts[i], element, elements[places[i]]);
  }

  /// For each element of the declared array, the place of the element with its indices.
  std::vector<std::size_t> places_in(const Public& value, const Array& declared,
                                     const typed::Type& type) {
    const std::vector<nanozinc::IntRange> wanted = public_index_sets(declared);
    const std::vector<nanozinc::IntRange>& given = value.index_sets();
    std::vector<std::size_t> places(value.elements().size());
    std::iota(places.begin(), places.end(), 0);
    const ValueParts& parts = ValueParts::of(value);
    if (parts.lacks_indices && given.size() == 1) return places;
    if (given.size() != wanted.size()) {
      throw UsageError(fmt::format("it has {} dimensions, not {}", given.size(), wanted.size()));
    }
    const IndexMembers members = converter_.index_members(declared, type);
    places = {0};
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const std::vector<std::size_t> offsets =
          offsets_in(parts, i, wanted[i], members_of(members, i));
      std::vector<std::size_t> longer;
      longer.reserve(places.size() * offsets.size());
      for (const std::size_t place : places) {
        for (const std::size_t offset : offsets) longer.push_back(place * offsets.size() + offset);
      }
      places = std::move(longer);
    }
    return places;
  }

  /// The same in one dimension.
  static std::vector<std::size_t> offsets_in(const ValueParts& array, std::size_t dimension,
                                             nanozinc::IntRange wanted,
                                             std::span<const Public> wanted_members) {
    const nanozinc::IntRange given = array.index_sets[dimension];
    const std::span<const Public> given_members = members_of(array.index_members, dimension);
    const auto refuse = [&] {
      throw UsageError(fmt::format("it has the index set {}, not {}",
                                   index_set_text(given, given_members),
                                   index_set_text(wanted, wanted_members)));
    };
    if (given.size() != wanted.size()) refuse();
    std::vector<std::size_t> offsets(static_cast<std::size_t>(wanted.size()));
    std::iota(offsets.begin(), offsets.end(), 0);
    if (given_members.empty() || wanted_members.empty()) {
      if (given.min != wanted.min && !array.lacks_indices) refuse();
    } else if (!std::ranges::equal(given_members, wanted_members)) {
      std::unordered_map<std::string_view, std::size_t> by_name;
      for (const std::size_t offset : offsets) by_name[given_members[offset].as_string()] = offset;
      for (std::size_t& offset : offsets) {
        const auto found = by_name.find(wanted_members[offset].as_string());
        if (found == by_name.end()) refuse();
        offset = found->second;
      }
    }
    return offsets;
  }

  Value entry_for(const Value& variable, const Public& value) {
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

const typed::Type& declared_type(InstanceState& state, const NamedVariable& named) {
  return state.compiler().checker().global(named.global).declaration.type;
}

/// The value that the definition has where the other names have those of the assignment.
std::optional<Public> defined_value(InstanceState& state, const NamedVariable& named,
                                    const Assignment& assignment) {
  const Tentative tentative(state);
  try {
    const ProcedureId initialiser =
        state.compiler().module().initialisers[named.global.index()].procedure;
    const bool had_failed = state.store().failed();
    const Value value = state.interpreter().run_on_solution(initialiser, assignment);
    if (value.is(Kind::None) || has_variables(value) || state.store().failed() != had_failed) {
      return std::nullopt;
    }
    return state.converter().to_public(value, typed::Type(declared_type(state, named)));
  } catch (const InterruptedError&) {
    throw;
  } catch (const Error&) {
    // It needs a variable that has no value, or one of its own.
    return std::nullopt;
  }
}

}  // namespace

Solution make_solution(InstanceState& state, const std::function<Value(VarId)>& value_of,
                       std::shared_ptr<const SolutionNames>& names) {
  Assignment assignment(state.store().variable_count());
  for (const NamedVariable& named : state.named_variables()) {
    if (state.is_current(named)) read_variables(state.store(), named.value, value_of, assignment);
  }

  SolutionState solution;
  std::vector<std::string_view> present;
  for (const NamedVariable& named : state.named_variables()) {
    const Value value = state.is_current(named) ? substitute(named.value, assignment) : Value();
    if (value.is(Kind::None)) continue;
    present.push_back(named.name);
    const typed::Type type = declared_type(state, named);
    solution.values.push_back(state.converter().to_public(value, type));
  }
  if (!names || !std::ranges::equal(present, names->names) ||
      names->objective_text != state.objective_text()) {
    names = std::make_shared<const SolutionNames>(
        std::vector<std::string>(present.begin(), present.end()),
        std::string(state.objective_text()));
  }
  solution.names = names;
  return SolutionState::make(std::move(solution));
}

NameList::NameList(InstanceState& state) {
  std::vector<std::string> in_order;
  for (std::size_t place = 0; place < state.named_variables().size(); ++place) {
    if (!state.is_current(state.named_variables()[place])) continue;
    places.push_back(place);
    in_order.push_back(state.named_variables()[place].name);
  }
  names = std::make_shared<const SolutionNames>(std::move(in_order),
                                                std::string(state.objective_text()));
}

Solution NameList::solution_of(InstanceState& state, const Assignment& assignment) const {
  SolutionState solution{names};
  for (const std::size_t place : places) {
    const NamedVariable& named = state.named_variables()[place];
    const typed::Type type = declared_type(state, named);
    solution.values.push_back(
        state.converter().to_public(substitute(named.value, assignment), type));
  }
  return SolutionState::make(std::move(solution));
}

void assign(InstanceState& state, const NamedVariable& named, const Public& value,
            Assignment& assignment) {
  const typed::Type type = declared_type(state, named);
  assignment.resize(state.store().variable_count());
  Assigner(state.converter(), assignment).assign(named.value, type, value);
}

bool assign_from_definition(InstanceState& state, const NamedVariable& named,
                            Assignment& assignment) {
  if (!state.compiler().checker().global(named.global).declaration.value) return false;
  const std::optional<Public> value = defined_value(state, named, assignment);
  if (value) assign(state, named, *value, assignment);
  return value.has_value();
}

Assignment assignment_of(InstanceState& state, const Solution& solution) {
  const SolutionState& values = SolutionState::of(solution);
  const std::string& solved_objective = values.names->objective_text;
  const NamedVariable* other_objective = nullptr;
  Assignment assignment(state.store().variable_count());
  for (const NamedVariable& named : state.named_variables()) {
    const Public* value = values.find(named.name);
    if (value == nullptr || !state.is_current(named)) continue;
    if (named.name == objective_name && !solved_objective.empty() &&
        solved_objective != state.objective_text()) {
      other_objective = &named;
      continue;
    }
    try {
      assign(state, named, *value, assignment);
    } catch (const InterruptedError&) {
      throw;
    } catch (const Error& error) {
      throw UsageError(
          fmt::format("the solution's value does not fit `{}`: {}", named.name, error.message()));
    }
  }
  if (other_objective != nullptr) assign_from_definition(state, *other_objective, assignment);
  // The flat program shows representatives, which need not be the variables that were named.
  for (std::size_t index = 0; index < assignment.size(); ++index) {
    Value& entry = assignment[state.store().representative(VarId(index)).index()];
    if (entry.is(Kind::None)) entry = assignment[index];
  }
  return assignment;
}

}  // namespace nanozinc::engine
