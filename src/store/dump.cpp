// NanoZinc and its trail as text.
#include <fmt/core.h>

#include <unordered_set>

#include "store/literal_text.hpp"
#include "store/report.hpp"

namespace nanozinc::engine {
namespace {

std::string own_name(const Store& store, VarId var) {
  const VariableLabel label = store.label(store.record(var));
  if (label.owner.is_none()) return fmt::format("_{}", var.index());
  if (label.position < 0) return std::string(store.text_of(label.owner));
  return fmt::format("{}[{}]", store.text_of(label.owner), label.position + 1);
}

// The program shows each variable resolved. The trail shows it as it was posted, since resolving
// would apply the very changes that the trail undoes.
class Printer {
 public:
  Printer(const Store& store, bool resolves) : store_(store), resolves_(resolves) {}

  std::string call(ConstraintId id, Reification reification) const {
    std::string text = fmt::format("{}({})", store_.name_of(store_.predicate_of(id)),
                                   list(store_.arguments_of(id)));
    if (reification == Reification::Implies) text += " :: ctx_pos";
    if (reification == Reification::ImpliedBy) text += " :: ctx_neg";
    return text + annotations(store_.annotations_of(id));
  }
  std::string call(ConstraintId id) const { return call(id, store_.reification_of(id)); }

  // What follows the arrow on a variable's line.
  std::string state(const VariableRecord& record) const {
    if (record.is_alias) return term(Term(record.alias_of())) + " ⋄ []";
    return fmt::format("{}{}{} ⋄ [{}]", domain(record), record.binding ? " :: binding" : "",
                       annotations(store_.label(record).annotations),
                       record.definition.valid() ? call(record.definition) : "");
  }

  std::string solve_item(const SolveItem& item) const {
    const std::string head = "solve" + annotations(item.annotations);
    if (item.goal == Goal::Satisfy) return head + " satisfy";
    return head + (item.goal == Goal::Minimize ? " minimize " : " maximize ") +
           term(item.objective);
  }

 private:
  std::string domain(const VariableRecord& record) const {
    const bool fixed = record.min == record.max;
    switch (record.type) {
      case VarType::Bool: return !fixed ? "mkvar(0,1)" : record.min != 0 ? "true" : "false";
      case VarType::Int:
        if (fixed) return std::to_string(record.min);
        return fmt::format("mkvar({})", to_string(store_.domain(record)));
      case VarType::Float: {
        const FloatRange bounds = Store::float_bounds(record);
        if (fixed) return float_literal(bounds.min);
        return fmt::format("mkvar({}..{})", float_literal(bounds.min), float_literal(bounds.max));
      }
      default:
        if (fixed) return to_string(store_.required_members(record));
        return fmt::format("mkvar({} ⊆ set ⊆ {})", to_string(store_.required_members(record)),
                           to_string(store_.possible_members(record)));
    }
  }

  std::string term(Term value) const {
    if (resolves_) value = store_.resolve(value);
    switch (value.kind()) {
      case Term::Kind::None: return "<>";
      case Term::Kind::Bool: return value.payload() != 0 ? "true" : "false";
      case Term::Kind::Var: return own_name(store_, value.var());
      case Term::Kind::Float: return float_literal(store_.float_of(value));
      case Term::Kind::IntSet: return to_string(store_.set_of(value));
      case Term::Kind::String: return string_literal(store_.text_of(value));
      case Term::Kind::Array: return "[" + list(store_.elements_of(value)) + "]";
      case Term::Kind::Annotation:
        if (store_.elements_of(value).empty()) return std::string(store_.text_of(value));
        return fmt::format("{}({})", store_.text_of(value), list(store_.elements_of(value)));
      default: return std::to_string(store_.int_of(value));
    }
  }

  std::string list(std::span<const Term> terms) const {
    std::string text;
    for (const Term element : terms) text += (text.empty() ? "" : ", ") + term(element);
    return text;
  }

  std::string annotations(Term array) const {
    std::string text;
    if (array.is_none()) return text;
    for (const Term annotation : store_.elements_of(array)) text += " :: " + term(annotation);
    return text;
  }

  const Store& store_;
  bool resolves_;
};

// An alias is worth a line only if it has a name that its representative lacks.
bool is_shown(const Store& store, VarId var) {
  if (!store.is_live(var)) return false;
  if (!store.record(var).is_alias) return true;
  return !store.label(store.record(var)).owner.is_none() &&
         own_name(store, var) != variable_name(store, var);
}

bool hangs_on_root(const ConstraintRecord& record) {
  return record.live && !record.defined.valid();
}

std::string inverse_of(const Store& store, const Printer& printer,
                       const Store::SavedVariable& saved) {
  const VariableRecord& now = store.record(saved.id);
  const std::string old = printer.state(saved.old);
  // A variable is also saved when only its uses or watches change.
  if (now.live && old == printer.state(now)) return {};
  return fmt::format("{} ↤ {}\n", own_name(store, saved.id), old);
}

std::string inverse_of(const Store& store, const Printer& printer,
                       const Store::SavedConstraint& saved) {
  const ConstraintRecord& now = store.record(saved.id);
  const std::string old = printer.call(saved.id, saved.old.reification);
  if (hangs_on_root(saved.old) && !now.live) return fmt::format("true ◁ +[{}]\n", old);
  if (!hangs_on_root(saved.old) && hangs_on_root(now)) {
    return fmt::format("true ◁ -[{}]\n", printer.call(saved.id));
  }
  if (!now.live || now.reification == saved.old.reification) return {};
  const std::string owner = now.defined.valid() ? own_name(store, now.defined) : "true";
  return fmt::format("{0} ◁ +[{1}]\n{0} ◁ -[{2}]\n", owner, old, printer.call(saved.id));
}

}  // namespace

std::string variable_name(const Store& store, VarId var) {
  return own_name(store, store.representative(var));
}

std::string constraint_text(const Store& store, ConstraintId constraint) {
  return Printer(store, true).call(constraint);
}

std::string dump(const Store& store) {
  const Printer printer(store, true);
  std::string text;
  for (std::size_t index = 0; index < store.variable_count(); ++index) {
    const VarId var(index);
    if (!is_shown(store, var)) continue;
    text += fmt::format("{} ↦ {}\n", own_name(store, var), printer.state(store.record(var)));
  }
  std::string root = store.failed() ? "\n  false" : "";
  for (std::size_t index = 0; index < store.constraint_count(); ++index) {
    if (!hangs_on_root(store.record(ConstraintId(index)))) continue;
    root += (root.empty() ? "\n  " : ",\n  ") + printer.call(ConstraintId(index));
  }
  text += fmt::format("true ↦ true ⋄ [{}{}]\n", root, root.empty() ? "" : "\n");
  if (store.solve_item() != SolveItem{}) text += printer.solve_item(store.solve_item()) + "\n";
  return text;
}

std::string dump_trail(const Store& store) {
  if (store.depth() == 0) return {};
  const Printer printer(store, false);
  const Store::Extent& extent = store.trail().choice_point().extent;
  std::string text;
  for (std::size_t index = extent.variables; index < store.variable_count(); ++index) {
    if (is_shown(store, VarId(index))) text += own_name(store, VarId(index)) + " ↤ ∅\n";
  }
  for (std::size_t index = extent.constraints; index < store.constraint_count(); ++index) {
    if (!hangs_on_root(store.record(ConstraintId(index)))) continue;
    text += fmt::format("true ◁ -[{}]\n", printer.call(ConstraintId(index)));
  }

  // Of several saved states of one object, the first is that at the choice point.
  std::unordered_set<std::uint32_t> variables;
  std::unordered_set<std::uint32_t> constraints;
  const auto add = [&](const auto* saved, auto& seen, std::uint32_t known) {
    if (saved != nullptr && saved->id.index() < known && seen.insert(saved->id.index()).second) {
      text += inverse_of(store, printer, *saved);
    }
  };
  for (const Store::Entry& entry : store.trail().since(store.trail().choice_point())) {
    add(std::get_if<Store::SavedVariable>(&entry), variables, extent.variables);
    add(std::get_if<Store::SavedConstraint>(&entry), constraints, extent.constraints);
  }
  if (store.solve_item() != extent.solve_item) {
    text += fmt::format("solve ↤ {}\n", printer.solve_item(extent.solve_item));
  }
  if (store.failed() && !extent.failed) text += "true ◁ -[false]\n";
  return text;
}

}  // namespace nanozinc::engine
