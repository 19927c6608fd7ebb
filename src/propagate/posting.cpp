// Adding and removing constraints, and reusing those that CSE finds.
#include <algorithm>
#include <array>

#include "propagate/workspace.hpp"

namespace nanozinc::engine {
namespace {

Reification reification_for(Context context) {
  switch (context) {
    case Context::Positive: return Reification::Implies;
    case Context::Negative: return Reification::ImpliedBy;
    default: return Reification::Full;
  }
}

bool shares_arrays(Primitive primitive) {
  return primitive == Primitive::Opaque ||
         (primitive >= Primitive::ArrayBoolElement && primitive <= Primitive::ArrayVarSetElement);
}

}  // namespace

Context Workspace::context_of(Reification reification) {
  switch (reification) {
    case Reification::Implies: return Context::Positive;
    case Reification::ImpliedBy: return Context::Negative;
    default: return Context::Mixed;
  }
}

[[gnu::always_inline]] inline void Workspace::add(const Call& call,
                                                  std::span<const Term> arguments) {
  const bool shares = shares_arrays(call.primitive);
  const bool is_paced = !shares && RevisionPacer::is_long(store, arguments);
  const bool is_hashed = call.key && calls.hashes(*call.key);
  const auto fill = [&](ConstraintRecord& record) {
    record.primitive = call.primitive;
    record.predicate = call.primitive == Primitive::Opaque
                           ? call.predicate
                           : PredicateId(static_cast<std::size_t>(call.primitive));
    record.defined = call.defined;
    record.origin = origin;
    if (!call.defined.valid() && !annotations.is_none())
      record.annotations = static_cast<std::uint32_t>(annotations.payload());
    record.hash = call.key.value_or(CallKey()).hash;
    record.reification = call.reification;
    record.keyed = call.key.has_value();
    record.is_hashed = is_hashed;
    record.is_paced = is_paced;
  };
  const ConstraintId id =
      store.add_constraint(arguments, fill, shares ? longest_watched_array : SIZE_MAX);
  if (call.key) calls.insert(*call.key, id);
}

void Workspace::add_definition(Primitive primitive, CallKey key, VarId result,
                               std::span<const Term> arguments) {
  add({.primitive = primitive, .key = key, .defined = result}, arguments);
}

void Workspace::add_opaque_definition(PredicateId predicate, VarId result,
                                      std::span<const Term> arguments) {
  add({.predicate = predicate, .defined = result}, arguments);
}

Term Workspace::define(Primitive primitive, CallKey key, std::initializer_list<Term> inputs,
                       VarId result) {
  std::array<Term, 3> arguments;
  *std::copy(inputs.begin(), inputs.end(), arguments.begin()) = Term(result);
  add_definition(primitive, key, result, std::span(arguments).first(inputs.size() + 1));
  return Term(result);
}

Literal Workspace::emit(Primitive primitive, CallKey key, std::span<const Term> arguments,
                        Context context, PredicateId predicate) {
  if (context == Context::Root) {
    add({primitive, predicate, key}, arguments);
    return posted();
  }
  const VarId truth = store.add_variable(VarType::Bool);
  elements.clear();
  elements.append(arguments);
  elements.push_back(Term(truth));
  add({primitive, predicate, key, truth, reification_for(context)}, elements);
  return Literal(truth);
}

void Workspace::remove(ConstraintId id) {
  store.remove_constraint(id);
  calls.erase(id);
  ++counts.removed_constraints;
}

Term Workspace::find_result(Primitive primitive, CallKey key, std::initializer_list<Term> inputs) {
  const ConstraintId found = calls.find(key, [&](ConstraintId id) {
    return store.primitive_of(id) == primitive &&
           std::equal(inputs.begin(), inputs.end(), store.arguments_of(id).begin());
  });
  if (!found.valid()) return {};
  ++counts.cse_hits;
  return value_of(store.arguments_of(found).back());
}

Literal Workspace::take_over(ConstraintId twin, bool opposite, Context context) {
  ++counts.cse_hits;
  const ConstraintRecord& record = store.record(twin);
  if (record.reification == Reification::None) {
    return answer(Literal::constant(!opposite), context);
  }
  const Literal own = literal_of(store.arguments_of(record).back());
  const Literal truth = opposite ? !own : own;
  if (context == Context::Root) {
    remove(twin);
    post(truth);
    return truth;
  }
  const Reification wanted = reification_for(opposite ? negated(context) : context);
  if ((record.reification | wanted) != record.reification) store.strengthen(twin, wanted);
  return truth;
}

void Workspace::decide(ConstraintId id, bool truth) {
  const Literal literal = truth_of(id);
  remove(id);
  post(truth ? literal : !literal);
}

Term Workspace::as_term(Literal literal) {
  literal = store.resolve(literal);
  if (!literal.is_constant() && literal.is_negated()) literal = plain(literal);
  if (literal.is_constant()) return Term::boolean(literal.is_true());
  const Term operand(literal.var());
  if (!literal.is_negated()) return operand;
  const CallKey key = key_of_call(Primitive::BoolNot, {operand});
  const Term known = find_result(Primitive::BoolNot, key, {operand});
  if (!known.is_none()) return known;
  return define(Primitive::BoolNot, key, {operand}, store.add_variable(VarType::Bool));
}

}  // namespace nanozinc::engine
