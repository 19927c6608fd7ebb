// Makes the public handles on a store's variables, constraints and terms.
#pragma once

#include <nanozinc/flat_program.hpp>

#include "api/instance_state.hpp"

namespace nanozinc::engine {

struct FlatAccess {
  /// For handles that last as long as the newest choice point.
  static FlatOrigin origin(InstanceState& instance) {
    const Store& store = instance.store();
    return {&instance, store.depth() == 0 ? 0 : store.trail().choice_point().time};
  }
  static FlatProgram program(InstanceState& instance) { return FlatProgram(instance); }
  static FlatVariable variable(FlatOrigin origin, VarId var) { return {origin, var.index()}; }
  /// Throws UsageError if the handle is stale, or of another instance.
  static void require_of(const InstanceState& instance, const FlatVariable& variable);
  static FlatConstraint constraint(FlatOrigin origin, ConstraintId id) {
    return {origin, id.index()};
  }
  static FlatTerm term(FlatOrigin origin, Term term) {
    return {origin, std::bit_cast<std::int64_t>(term)};
  }
};

IntSet to_int_set(const IntRangeSet& set);
/// Of a Bool, Int, Float or IntSet.
std::optional<nanozinc::Value> public_scalar(const Value& value);

/// Whether a variable is live and stands for itself.
inline bool is_in_use(const Store& store, VarId var) {
  return store.representative(var) == var && store.is_live(var);
}

}  // namespace nanozinc::engine
