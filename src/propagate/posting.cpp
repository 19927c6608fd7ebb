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

// A copy of the record, just after its fields were written, would stall the processor.
[[gnu::always_inline]] inline void Workspace::add(ConstraintRecord record,
                                                  std::span<const Term> arguments) {
  if (record.primitive != Primitive::Opaque) {
    record.predicate = PredicateId(static_cast<std::size_t>(record.primitive));
  }
  record.origin = origin;
  if (!record.defined.valid() && !annotations.is_none()) {
    record.annotations = static_cast<std::uint32_t>(annotations.payload());
  }
  const bool shares = shares_arrays(record.primitive);
  record.is_paced = !shares && RevisionPacer::is_long(store, arguments);
  const ConstraintId id =
      store.add_constraint(record, arguments, shares ? longest_watched_array : SIZE_MAX);
  if (record.keyed) calls.insert(record.hash, id);
}

void Workspace::add_definition(Primitive primitive, std::uint32_t hash, VarId result,
                               std::span<const Term> arguments) {
  add(ConstraintRecord{.defined = result, .hash = hash, .primitive = primitive, .keyed = true},
      arguments);
}

void Workspace::add_opaque_definition(PredicateId predicate, VarId result,
                                      std::span<const Term> arguments) {
  add(ConstraintRecord{.predicate = predicate, .defined = result}, arguments);
}

Term Workspace::define(Primitive primitive, std::uint32_t hash, std::initializer_list<Term> inputs,
                       VarId result) {
  std::array<Term, 3> arguments;
  *std::copy(inputs.begin(), inputs.end(), arguments.begin()) = Term(result);
  add_definition(primitive, hash, result, std::span(arguments).first(inputs.size() + 1));
  return Term(result);
}

Literal Workspace::emit(Primitive primitive, std::uint32_t hash, std::span<const Term> arguments,
                        Context context, PredicateId predicate) {
  ConstraintRecord record{
      .predicate = predicate, .hash = hash, .primitive = primitive, .keyed = true};
  if (context == Context::Root) {
    add(record, arguments);
    return posted();
  }
  record.defined = store.add_variable(VarType::Bool);
  record.reification = reification_for(context);
  Term* next = elements.refill(arguments.size() + 1);
  for (const Term argument : arguments) *next++ = argument;
  *next = Term(record.defined);
  add(record, elements);
  return Literal(record.defined);
}

void Workspace::remove(ConstraintId id) {
  store.remove_constraint(id);
  calls.erase(id);
  ++counts.removed_constraints;
}

Term Workspace::find_result(Primitive primitive, std::uint32_t hash,
                            std::initializer_list<Term> inputs) {
  const ConstraintId found = calls.find(hash, [&](ConstraintId id) {
    return store.primitive_of(id) == primitive &&
           std::equal(inputs.begin(), inputs.end(), store.arguments_of(id).begin());
  });
  if (!found.valid()) return {};
  ++counts.cse_hits;
  return value_of(store.arguments_of(found).back());
}

std::optional<Literal> Workspace::reuse_found(Twin twin, Context context) {
  ++counts.cse_hits;
  const ConstraintRecord& record = store.record(twin.id);
  if (record.reification == Reification::None) {
    return answer(Literal::constant(!twin.opposite), context);
  }
  const Literal own = literal_of(store.arguments_of(record).back());
  const Literal truth = twin.opposite ? !own : own;
  if (context == Context::Root) {
    remove(twin.id);
    post(truth);
    return std::nullopt;
  }
  const Reification wanted = reification_for(twin.opposite ? negated(context) : context);
  if ((record.reification | wanted) != record.reification) store.strengthen(twin.id, wanted);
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
  const std::uint32_t hash = hash_of_call(Primitive::BoolNot, {operand});
  const Term known = find_result(Primitive::BoolNot, hash, {operand});
  if (!known.is_none()) return known;
  return define(Primitive::BoolNot, hash, {operand}, store.add_variable(VarType::Bool));
}

}  // namespace nanozinc::engine
