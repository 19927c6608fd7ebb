// Decides by plain search whether values for some variables extend to a solution of a store. It
// knows the meaning of the FlatZinc predicates, and nothing of how the builder reasons.
#pragma once

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "store/store.hpp"

namespace nanozinc::engine {

class FlatChecker {
 public:
  /// With `halves`, a reified call is enforced only as far as its reification asks.
  FlatChecker(const Store& store, bool halves) : store_(store), halves_(halves) {
    for (std::size_t index = 0; index < store.constraint_count(); ++index) {
      const ConstraintId id(index);
      if (!store.is_live(id)) continue;
      Call call{std::string(store.name_of(store.predicate_of(id))), store.reification_of(id)};
      if (call.name.ends_with("_reif")) call.name.resize(call.name.size() - 5);
      for (const Term argument : store.arguments_of(id)) {
        auto& terms = call.arguments.emplace_back(1, argument);
        if (argument.kind() == Term::Kind::Array) {
          terms.assign(store.elements_of(argument).begin(), store.elements_of(argument).end());
        }
        for (Term& term : terms) {
          term = store.resolve(term);
          if (term.is_var()) call.variables.push_back(term.var());
        }
      }
      calls_.push_back(std::move(call));
    }
  }

  bool accepts(const std::vector<VarId>& variables, const std::vector<Int>& values) {
    values_.assign(store_.variable_count(), infinity);
    for (std::size_t i = 0; i < variables.size(); ++i) {
      Int& value = values_[store_.representative(variables[i]).index()];
      if (!store_.contains(variables[i], values[i])) return false;
      if (value != infinity && value != values[i]) return false;
      value = values[i];
    }
    std::vector<const Call*> open;
    for (const Call& call : calls_) open.push_back(&call);
    return !store_.failed() && search(open);
  }

 private:
  struct Call {
    std::string name;
    Reification reification;
    std::vector<std::vector<Term>> arguments;
    std::vector<VarId> variables;
  };

  bool search(const std::vector<const Call*>& calls) {
    std::vector<const Call*> open;
    VarId next;
    std::size_t fewest = SIZE_MAX;
    for (const Call* call : calls) {
      std::size_t unknown = 0;
      VarId last;
      for (const VarId var : call->variables) {
        if (values_[var.index()] == infinity) ++unknown, last = var;
      }
      if (unknown == 0 && !holds(*call)) return false;
      if (unknown == 0) continue;
      open.push_back(call);
      // Half reifications leave a choice, so they come last.
      const bool is_choice = halves_ && call->reification != Reification::None;
      if (2 * unknown + (is_choice ? 1 : 0) < fewest) {
        fewest = 2 * unknown + (is_choice ? 1 : 0);
        next = last;
      }
    }
    if (open.empty()) return true;
    bool found = false;
    for (Int value = store_.bounds(next).min; !found && value <= store_.bounds(next).max; ++value) {
      values_[next.index()] = value;
      found = store_.contains(next, value) && search(open);
    }
    values_[next.index()] = infinity;
    return found;
  }

  Int value(Term term) const {
    return term.is_var() ? values_[term.var().index()] : store_.int_of(term);
  }

  bool holds(const Call& call) const {
    const bool truth = is_true(call);
    if (call.reification == Reification::None) return truth;
    const bool flag = value(call.arguments.back()[0]) != 0;
    if (halves_ && call.reification == Reification::Implies) return !flag || truth;
    if (halves_ && call.reification == Reification::ImpliedBy) return flag || !truth;
    return flag == truth;
  }

  bool is_true(const Call& call) const {
    const std::string_view name = call.name;
    const auto at = [&](std::size_t i) { return value(call.arguments[i][0]); };
    const auto has = [&](std::size_t i, Int wanted) {
      return std::any_of(call.arguments[i].begin(), call.arguments[i].end(),
                         [&](Term term) { return value(term) == wanted; });
    };
    if (name.starts_with("int_lin_")) {
      Int sum = 0;
      for (std::size_t i = 0; i < call.arguments[0].size(); ++i) {
        sum += value(call.arguments[0][i]) * value(call.arguments[1][i]);
      }
      return name.ends_with("le") ? sum <= at(2) : (sum == at(2)) == name.ends_with("eq");
    }
    if (name == "bool_clause") return has(0, 1) || has(1, 0);
    if (name == "int_eq" || name == "bool_eq" || name == "bool2int") return at(0) == at(1);
    if (name == "int_ne" || name == "bool_not" || name == "bool_xor") return at(0) != at(1);
    if (name == "int_le") return at(0) <= at(1);
    if (name == "int_lt") return at(0) < at(1);
    if (name == "array_bool_or") return has(0, 1);
    if (name == "array_bool_and") return !has(0, 0);
    if (name == "set_in") return store_.set_of(call.arguments[1][0]).contains(at(0));
    if (name == "int_times") return at(0) * at(1) == at(2);
    if (name == "int_div") return at(1) != 0 && at(0) / at(1) == at(2);
    if (name == "int_mod") return at(1) != 0 && at(0) % at(1) == at(2);
    if (name == "int_abs") return std::abs(at(0)) == at(1);
    if (name == "int_min") return std::min(at(0), at(1)) == at(2);
    if (name == "int_max") return std::max(at(0), at(1)) == at(2);
    if (name == "same_parity") return (at(0) + at(1)) % 2 == 0;
    if (name.ends_with("_element")) {
      return value(call.arguments[1].at(static_cast<std::size_t>(at(0) - 1))) == at(2);
    }
    if (!name.starts_with("array_int_m")) throw std::logic_error("unknown: " + call.name);
    const Int sign = name == "array_int_maximum" ? 1 : -1;
    return has(1, at(0)) &&
           std::none_of(call.arguments[1].begin(), call.arguments[1].end(),
                        [&](Term term) { return sign * (value(term) - at(0)) > 0; });
  }

  const Store& store_;
  bool halves_;
  std::vector<Call> calls_;
  std::vector<Int> values_;
};

}  // namespace nanozinc::engine
