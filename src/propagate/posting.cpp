// Adding and removing constraints, and reusing those that CSE finds.
#include "propagate/short_cuts.hpp"

namespace nanozinc::engine {
namespace {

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

void Workspace::add_call(NewConstraint constraint, CallKey key, std::span<const Term> arguments) {
  const bool shares = shares_arrays(constraint.primitive);
  constraint.is_paced = !shares && RevisionPacer::is_long(store, arguments);
  key = complete(constraint, key);
  calls.insert(
      key, store.add_constraint(constraint, arguments, shares ? longest_watched_array : SIZE_MAX));
}

Literal Workspace::emit_call(Primitive primitive, CallKey key, std::span<const Term> arguments,
                             Context context, PredicateId predicate) {
  if (context == Context::Root) {
    add_call({primitive, predicate}, key, arguments);
    return posted();
  }
  const VarId truth = store.add_variable(VarType::Bool);
  elements.clear();
  elements.append(arguments);
  elements.push_back(Term(truth));
  add_call({primitive, predicate, truth, reification_for(context)}, key, elements);
  return Literal(truth);
}

void Workspace::add_definition(Primitive primitive, CallKey key, VarId result,
                               std::span<const Term> arguments) {
  add_call({.primitive = primitive, .defined = result}, key, arguments);
}

void Workspace::add_opaque_definition(PredicateId predicate, VarId result,
                                      std::span<const Term> arguments) {
  store.add_constraint({.predicate = predicate, .defined = result, .origin = origin}, arguments);
}

void Workspace::remove(ConstraintId id) {
  store.remove_constraint(id);
  calls.erase(id);
  ++counts.removed_constraints;
}

[[gnu::noinline]] Literal Workspace::take_over(ConstraintId twin, bool opposite, Context context) {
  const ConstraintRecord& record = store.record(twin);
  if (record.reification == Reification::None) {
    return answer(Literal::constant(!opposite), context);
  }
  const Literal truth = literal_of(store.arguments_of(record).back()).negated_if(opposite);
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
  const ConstraintRecord& record = store.record(id);
  remove(id);
  if (record.reification != Reification::None) {
    narrow(store.arguments_of(record).back().var(), IntRange{truth ? 1 : 0, truth ? 1 : 0});
  } else if (!truth) {
    fail();
  }
}

Term Workspace::as_term(Literal literal) {
  literal = store.resolve(literal);
  if (!literal.is_constant() && literal.is_negated()) literal = plain(literal);
  if (literal.is_constant()) return Term::boolean(literal.is_true());
  const Term operand[] = {Term(literal.var())};
  if (!literal.is_negated()) return operand[0];
  const CallKey key = key_of_call(Primitive::BoolNot, operand);
  const Term known = find_result(Primitive::BoolNot, key, operand);
  if (!known.is_none()) return known;
  return define(Primitive::BoolNot, key, operand, store.add_variable(VarType::Bool));
}

}  // namespace nanozinc::engine
