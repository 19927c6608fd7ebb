// Counts what the store holds, and checks it against what the store has recorded.
#include <fmt/core.h>

#include <unordered_set>

#include "store/report.hpp"

namespace nanozinc::engine {
namespace {

// Works the use counts out from nothing.
class Recount {
 public:
  explicit Recount(const Store& store) : store_(store), uses_(store.variable_count()) {
    for (std::size_t index = 0; index < store.constraint_count(); ++index) {
      const ConstraintId id(index);
      if (!store.is_live(id)) continue;
      for (const Term argument : store.arguments_of(id)) add(argument);
      add(store.annotations_of(id));
    }
    add(store.solve_item().objective);
    add(store.solve_item().annotations);
    for (std::size_t index = 0; index < store.variable_count(); ++index) {
      const Term annotations = store.label_of(VarId(index)).annotations;
      if (annotations.is_none()) continue;
      for (const Term annotation : store.elements_of(annotations)) add(annotation);
    }
  }

  std::uint32_t uses(VarId var) const { return uses_[var.index()]; }

 private:
  void add(Term term) {
    if (term.is_var()) ++uses_[store_.representative(term.var()).index()];
    if (term.kind() < Term::Kind::Array || !seen_.insert(term.bits()).second) return;
    for (const Term element : store_.elements_of(term)) add(element);
  }

  const Store& store_;
  std::vector<std::uint32_t> uses_;
  std::unordered_set<Int> seen_;
};

bool has_sound_domain(const Store& store, VarId var) {
  switch (store.type_of(var)) {
    case VarType::Float: return !store.float_bounds(var).empty();
    case VarType::Set: return store.required_members(var).is_subset_of(store.possible_members(var));
    default:
      const IntRangeSet domain = store.domain(var);
      return !domain.empty() && domain.bounds() == store.bounds(var);
  }
}

const char* fault_of(const Store& store, VarId var, std::uint32_t uses) {
  const VariableRecord& record = store.record(var);
  if (record.is_alias) {
    return store.type_of(record.alias_of()) == record.type ? nullptr
                                                           : "is an alias of another type";
  }
  if (record.uses != uses) return "has a wrong use count";
  if (!record.live && (uses != 0 || record.pinned)) return "is removed but in use";
  if (!has_sound_domain(store, var)) return "has a broken domain";
  if (!record.definition.valid()) return record.binding ? "is binding but free" : nullptr;
  const bool mutual =
      store.is_live(record.definition) && store.defined_by(record.definition) == var;
  return mutual ? nullptr : "is not defined by its definition";
}

}  // namespace

StoreCounts count(const Store& store) {
  StoreCounts counts{.choice_points = store.depth(),
                     .trail_entries = store.trail().size(),
                     .bytes = store.bytes()};
  for (std::size_t index = 0; index < store.variable_count(); ++index) {
    const VariableRecord& record = store.record(VarId(index));
    if (!record.live || record.is_alias || record.min == record.max) continue;
    switch (record.type) {
      case VarType::Bool: ++counts.bool_variables; break;
      case VarType::Int: ++counts.int_variables; break;
      case VarType::Float: ++counts.float_variables; break;
      case VarType::Set: ++counts.set_variables; break;
    }
  }
  for (std::size_t index = 0; index < store.constraint_count(); ++index) {
    const ConstraintRecord& record = store.record(ConstraintId(index));
    if (!record.live) continue;
    ++counts.constraints;
    if (record.defined.valid()) ++counts.definitions;
    if (record.reification == Reification::None) continue;
    ++counts.reified;
    if (record.reification != Reification::Full) ++counts.half_reified;
  }
  return counts;
}

std::string broken_invariant(const Store& store) {
  const Recount recount(store);
  for (std::size_t index = 0; index < store.variable_count(); ++index) {
    if (const char* fault = fault_of(store, VarId(index), recount.uses(VarId(index)))) {
      return fmt::format("variable {} {}", index, fault);
    }
  }
  for (std::size_t index = 0; index < store.constraint_count(); ++index) {
    const ConstraintId id(index);
    if (!store.is_live(id) || !store.defined_by(id).valid()) continue;
    if (store.definition_of(store.defined_by(id)) != id) {
      return fmt::format("{} is not the definition of its variable", constraint_text(store, id));
    }
  }
  return {};
}

}  // namespace nanozinc::engine
