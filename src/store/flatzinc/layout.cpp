#include "store/flatzinc/layout.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "store/flatzinc/names.hpp"

namespace nanozinc::engine {
namespace {

// A longer array is declared once if several calls take it.
constexpr std::size_t longest_inline_array = 8;

void widen(ValueType& type, const Store& store, Term term) {
  switch (term.kind()) {
    case Term::Kind::Array:
      type.is_array = true;
      for (const Term element : store.elements_of(term)) {
        if (element.kind() != Term::Kind::Int) widen(type, store, element);
      }
      break;
    case Term::Kind::Var:
      type.is_var = true;
      type.base = base_name(store.type_of(term.var()));
      break;
    case Term::Kind::Bool: type.base = base_name(VarType::Bool); break;
    case Term::Kind::Float: type.base = base_name(VarType::Float); break;
    case Term::Kind::IntSet: type.base = base_name(VarType::Set); break;
    case Term::Kind::String: type.base = "string"; break;
    case Term::Kind::Annotation: type.base = "ann"; break;
    default: break;
  }
}

void name_outputs(const Store& store, FlatZincLayout& layout) {
  std::string prefix = "X_";
  const auto clashes = [&](const FlatZincOutput& output) {
    return output.name.starts_with(prefix);
  };
  while (std::ranges::any_of(layout.outputs, clashes)) prefix += '_';
  layout.prefix = Phrase(prefix);
  std::unordered_set<std::string_view> taken;
  for (const FlatZincOutput& output : layout.outputs) {
    const bool usable = is_flatzinc_identifier(output.name) && taken.insert(output.name).second;
    const std::size_t number = layout.identifiers.size();
    layout.identifiers.push_back(usable ? output.name : prefix + "o" + std::to_string(number));
    const Term value = output.index_sets.empty() ? store.resolve(output.values[0]) : Term();
    if (value.is_var() && layout.output_of.emplace(value.var().index(), number).second) {
      layout.namings[value.var().index()] = FlatZincLayout::Naming::ByOutput;
    }
  }
}

// The store keeps a fixed float as a variable, which a solver without floats would refuse.
bool is_named_though_fixed(const Store& store, VarId var) {
  return store.resolve(Term(var)) == Term(var) &&
         (store.type_of(var) != VarType::Float ||
          store.resolve(store.solve_item().objective) == Term(var));
}

void name_variables(const Store& store, FlatZincLayout& layout) {
  using enum FlatZincLayout::Naming;
  for (std::size_t index = 0; index < layout.namings.size(); ++index) {
    const VarId var(index);
    const VariableRecord& record = store.record(var);
    if (layout.namings[index] != ByOutput) {
      if (record.is_alias || (record.min == record.max && !is_named_though_fixed(store, var)))
        continue;
      layout.namings[index] = ByNumber;
    }
    if (record.live && record.type != VarType::Bool && !declaration_says_all(store, record)) {
      layout.loosely_declared.push_back(var);
    }
  }
}

class ConstraintSurvey {
 public:
  ConstraintSurvey(const Store& store, const FlatZincOptions& options, FlatZincLayout& layout)
      : store_(store), options_(options), layout_(layout) {}

  void run() {
    layout_.predicates.resize(store_.predicate_count());
    for (std::size_t index = 0; index < store_.constraint_count(); ++index) {
      const ConstraintRecord& record = store_.record(ConstraintId(index));
      if (record.live && !is_like_one_surveyed(record)) survey(record);
    }
  }

 private:
  using Predicate = FlatZincLayout::Predicate;

  bool is_like_one_surveyed(const ConstraintRecord& record) const {
    const Predicate& predicate = layout_.predicates[store_.predicate_of(record).index()];
    return !may_share_arrays(record) && !predicate.name.empty() && !predicate.needs_declaration &&
           (record.reification != Reification::Implies ||
            (predicate.half_asked && predicate.half_name.empty()));
  }

  void survey(const ConstraintRecord& record) {
    const Predicate& predicate = survey_predicate(record);
    const auto arguments = store_.arguments_of(record);
    const bool half = layout_.is_half_reified(store_, record);
    if (half || predicate.needs_declaration) {
      auto& parameters = layout_.declarations[half ? predicate.half_name : predicate.name];
      parameters.resize(std::max(parameters.size(), arguments.size()));
      for (std::size_t i = 0; i < arguments.size(); ++i) widen(parameters[i], store_, arguments[i]);
    }
    if (!may_share_arrays(record)) return;
    for (const Term argument : arguments) {
      if (argument.kind() != Term::Kind::Array ||
          store_.elements_of(argument).size() <= longest_inline_array ||
          ++uses_[argument.payload()] != 2) {
        continue;
      }
      ValueType type;
      widen(type, store_, argument);
      if (type.base != "ann" && type.base != "string")
        layout_.shared_arrays.insert(
            {argument.payload(), {type, std::ssize(layout_.shared_arrays)}});
    }
  }

  const Predicate& survey_predicate(const ConstraintRecord& record) {
    Predicate& predicate = layout_.predicates[store_.predicate_of(record).index()];
    if (predicate.name.empty()) {
      predicate.name = name_for_solver(store_.name_of(store_.predicate_of(record)));
      predicate.needs_declaration = !is_flatzinc_builtin(predicate.name);
      predicate.opening = Phrase("constraint " + predicate.name);
    }
    if (record.reification == Reification::Implies && !predicate.half_asked) {
      predicate.half_asked = true;
      const std::string& name = predicate.name;
      const std::string half = name.substr(0, name.rfind("_reif")) + "_imp";
      if (options_.takes_half_reified && options_.takes_half_reified(half)) {
        predicate.half_name = half;
        predicate.half_opening = Phrase("constraint " + half);
        layout_.has_half_reified = true;
      }
    }
    return predicate;
  }

  const Store& store_;
  const FlatZincOptions& options_;
  FlatZincLayout& layout_;
  /// Of the long arrays, by their places.
  std::unordered_map<Int, std::size_t> uses_;
};

}  // namespace

std::string_view base_name(VarType type) {
  constexpr std::string_view names[] = {"bool", "int", "float", "set of int"};
  return names[static_cast<int>(type)];
}

bool declaration_says_all(const Store& store, const VariableRecord& record) {
  if (record.type == VarType::Set) return store.required_members(record).empty();
  if (record.type == VarType::Float) {
    const FloatRange bounds = Store::float_bounds(record);
    return std::isfinite(bounds.min) && std::isfinite(bounds.max);
  }
  if (!is_finite(record.min) || !is_finite(record.max)) return false;
  // FlatZinc can spell a domain with holes only member by member.
  constexpr Int always_spelt = 1024;
  if (record.holes == no_link || IntRange{record.min, record.max}.size() <= always_spelt)
    return true;
  const IntRangeSet domain = store.domain(record);
  return domain.size() <= always_spelt + 64 * std::ssize(domain.ranges());
}

FlatZincLayout::FlatZincLayout(const Store& store, const FlatZincOptions& options)
    : outputs(options.outputs), namings(store.variable_count()) {
  name_outputs(store, *this);
  if (store.failed()) return;
  name_variables(store, *this);
  ConstraintSurvey(store, options, *this).run();
}

}  // namespace nanozinc::engine
