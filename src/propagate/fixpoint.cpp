// The propagation loop, and the removal of what fell out of use.
#include <utility>

#include "propagate/rules.hpp"

namespace nanozinc::engine {
namespace {

// Enough terms for a few visits to each constraint, and for any small program to converge.
std::size_t budget(const Store& store) { return 100'000 + store.bytes() / 2; }

// There is no default, so that the compiler asks for a case for each new primitive.
void revise(Workspace& space, ConstraintId id, const ConstraintRecord& record) {
  using enum Primitive;
  switch (record.primitive) {
    case IntNe:
    case IntLe:
    case IntLt:
    case IntLinEq:
    case IntLinNe:
    case IntLinLe:
    case IntEqReif:
    case IntNeReif:
    case IntLeReif:
    case IntLtReif:
    case IntLinEqReif:
    case IntLinNeReif:
    case IntLinLeReif: return revise_linear(space, id, record);
    case SetInReif: return revise_member(space, id);
    case BoolClause:
    case BoolClauseReif:
    case ArrayBoolOr:
    case ArrayBoolAnd: return revise_clause(space, id);
    case BoolNot: return revise_negation(space, id);
    case BoolEqReif:
    case BoolXor: return revise_equivalence(space, id);
    case BoolToInt: return revise_bool_to_int(space, id, record);
    case IntTimes:
    case IntDiv:
    case IntMod:
    case IntAbs:
    case IntMin:
    case IntMax:
    case ArrayIntMinimum:
    case ArrayIntMaximum: return revise_function(space, id, record);
    case ArrayBoolElement:
    case ArrayIntElement:
    case ArrayFloatElement:
    case ArraySetElement:
    case ArrayVarBoolElement:
    case ArrayVarIntElement:
    case ArrayVarFloatElement:
    case ArrayVarSetElement: return revise_element(space, id);
    case IntToFloat: return revise_int_to_float(space, id);
    case FloatNe: return revise_float_ne(space, id);
    case FloatLinEq:
    case FloatLinLe:
    case FloatLinLt:
    case FloatLinEqReif:
    case FloatLinLeReif:
    case FloatLinLtReif: return revise_float_linear(space, id);
    case Opaque: return revise_call(space, id);
  }
}

// Fixing a variable decides most of the small constraints on it. They need not wait for a turn.
bool decide_at_once(Workspace& space, ConstraintId id, const ConstraintRecord& record) {
  space.origin = record.origin;
  const bool is_decided =
      is_comparison(record.primitive)
          ? decide_comparison(space, id, record)
          : record.primitive == Primitive::BoolToInt && decide_bool_to_int(space, id, record);
  space.counts.propagations += is_decided ? 1 : 0;
  return is_decided;
}

void wake_watchers_of(Workspace& space, FoundVariable var, bool is_fixed) {
  // Once the budget is spent, what still moves may be running round a cycle.
  if (!space.infers_bounds) [[unlikely]] {
    space.cycle_suspects.push_back(var.id);
  }
  space.store.for_each_watcher(var, [&](ConstraintId id) {
    const ConstraintRecord& record = space.store.record(id);
    if (is_fixed && decide_at_once(space, id, record)) return;
    if (!record.is_paced || space.pacer.wakes(id)) space.agenda.push(id);
  });
}

[[gnu::noinline, gnu::flatten]] void wake_watchers(Workspace& space) {
  space.running = {};
  while (space.has_changes() && !space.store.failed()) {
    for (std::size_t i = 0; i < space.fixed_variables.size() && !space.store.failed(); ++i)
      wake_watchers_of(space, space.fixed_variables[i], true);
    space.fixed_variables.clear();
    while (!space.changed_variables.empty() && !space.store.failed()) {
      const FoundVariable var = space.store.find(space.changed_variables.pop());
      if (var->min == var->max) {
        space.fixed_variables.push_back(var);
      } else {
        wake_watchers_of(space, var, false);
      }
    }
  }
}

// A long queue leads all over the store, so its constraints are fetched a few turns ahead: first
// the record, then the arguments and what it defines.
[[gnu::always_inline]] inline void fetch_ahead(const Store& store,
                                               std::span<const ConstraintId> waiting) {
  constexpr std::size_t shortest = 512;
  constexpr std::size_t turns = 4;
  if (waiting.size() < shortest) return;
  __builtin_prefetch(&store.record(waiting[2 * turns]));
  const ConstraintRecord& record = store.record(waiting[turns]);
  __builtin_prefetch(store.arguments_of(record).data());
  if (record.defined.valid()) __builtin_prefetch(&store.record(record.defined));
}

void revise_all(Workspace& space, WorkQueue<ConstraintId>& queue) {
  const Store& store = space.store;
  while (!queue.empty() && !store.failed()) {
    fetch_ahead(store, queue.waiting());
    const ConstraintId id = queue.pop();
    const ConstraintRecord& record = store.record(id);
    if (!record.live) continue;
    space.running = id;
    space.annotations = store.annotations_of(record);
    space.origin = record.origin;
    ++space.counts.propagations;
    ++space.work;
    if (record.is_paced) space.pacer.note_revision(store, id);
    revise(space, id, record);
  }
}

}  // namespace

void propagate(Workspace& space) {
  if (!space.has_changes() && space.agenda.empty() && space.narrowed_results.empty()) return;
  const Term annotations = space.annotations;
  const Origin origin = space.origin;
  const std::size_t limit = space.work + budget(space.store);
  while (!space.store.failed()) {
    // Waking in rounds lets many changes share one revision of a long constraint.
    if (space.agenda.empty()) {
      if (space.work > limit) space.infers_bounds = false;
      wake_watchers(space);
    }
    auto& queue = space.agenda.empty() ? space.narrowed_results : space.agenda;
    if (queue.empty()) break;
    revise_all(space, queue);
  }
  space.running = {};
  space.changed_variables.clear();
  space.fixed_variables.clear();
  space.agenda.clear();
  space.narrowed_results.clear();
  if (!std::exchange(space.infers_bounds, true)) check_difference_cycles(space);
  space.annotations = annotations;
  space.origin = origin;
}

void settle(Workspace& space) {
  propagate(space);
  check_difference_cycles(space);
  Store& store = space.store;
  for (FoundVariable var = store.next_unused(); var.id.valid(); var = store.next_unused()) {
    const ConstraintId definition = var->definition;
    store.remove_variable(var);
    if (definition.valid()) space.remove(definition);
  }
}

}  // namespace nanozinc::engine
