// Disjunctions, conjunctions and equivalences of literals.
#include <algorithm>

#include "propagate/rules.hpp"
#include "propagate/short_sort.hpp"

namespace nanozinc::engine {
namespace {

// Keeps a deep nest of disjunctions from being copied at every level.
constexpr std::size_t longest_absorbed = 64;

bool is_clause(Primitive primitive) {
  return primitive >= Primitive::BoolClause && primitive <= Primitive::ArrayBoolAnd;
}

// A conjunction is read as the negation of a clause.
bool is_negated_clause(const Store& store, ConstraintId id) {
  return store.primitive_of(id) == Primitive::ArrayBoolAnd;
}

// Reads the literals of the clause, with its variables as they were posted.
void decode(const Store& store, ConstraintId id, Literals& literals) {
  const auto arguments = store.arguments_of(id);
  const auto add = [&](Term array, bool negated) {
    for (const Term element : store.elements_of(array)) {
      literals.push_back(negated ? !Literal(element.var()) : Literal(element.var()));
    }
  };
  literals.clear();
  add(arguments[0], is_negated_clause(store, id));
  if (arguments[1].kind() == Term::Kind::Array) add(arguments[1], true);
}

// Whether the literal stands for a clause that is used nowhere else; then `parts` is that clause.
bool is_absorbed(const Workspace& space, Literal literal, Literals& parts) {
  if (!space.is_only_defined(literal.var())) return false;
  const ConstraintId definition = space.store.record(literal.var()).definition;
  if (!is_clause(space.store.primitive_of(definition)) ||
      is_negated_clause(space.store, definition) != literal.is_negated()) {
    return false;
  }
  decode(space.store, definition, parts);
  return parts.size() <= longest_absorbed;
}

// Whether it is open, and neither the negation of another variable nor a clause.
[[gnu::always_inline]] inline bool stands_for_itself(const Store& store, FoundVariable var) {
  if (var->min == var->max) return false;
  if (!var->definition.valid()) return true;
  const Primitive primitive = store.primitive_of(var->definition);
  return !is_clause(primitive) && primitive != Primitive::BoolNot;
}

// Adds what the literal stands for. False if that is true.
[[gnu::noinline]] bool add_meaning(Workspace& space, Literal literal, Literals& clause) {
  literal = space.plain(literal);
  if (literal.is_constant()) return literal.is_false();
  if (!is_absorbed(space, literal, space.literals.stored)) {
    clause.push_back(literal);
    return true;
  }
  for (Literal part : space.literals.stored) {
    part = space.store.resolve(part);
    if (part.is_true()) return false;
    if (!part.is_false()) clause.push_back(part);
  }
  return true;
}

// Leaves the open literals, sorted and each once. False if the clause is true anyway.
bool normalise(Workspace& space, std::span<const Literal> given, Literals& clause) {
  clause.clear();
  for (const Literal literal : given) {
    if (!literal.is_constant()) {
      const FoundVariable var = space.store.find(literal.var());
      if (stands_for_itself(space.store, var)) {
        clause.push_back(Literal(var.id).negated_if(literal.is_negated()));
        continue;
      }
    }
    if (!add_meaning(space, literal, clause)) return false;
  }
  short_sort(std::span(clause), std::less());
  const auto share_variable = [](Literal left, Literal right) { return left.var() == right.var(); };
  if (std::adjacent_find(clause.begin(), clause.end(), share_variable) == clause.end()) return true;
  clause.truncate(
      static_cast<std::size_t>(std::unique(clause.begin(), clause.end()) - clause.begin()));
  return std::adjacent_find(clause.begin(), clause.end(), share_variable) == clause.end();
}

// Of the literals with that sign, of which there are so many.
[[gnu::always_inline]] inline Term make_variables(Store& store, const Literals& clause,
                                                  bool negated, std::size_t count) {
  const Literal* next = clause.begin();
  return store.make_watched_array(count, [&] {
    while (next->is_negated() != negated) ++next;
    return (next++)->var();
  });
}

// `for_conjunction` says that the caller wants the negation, and would rather have that positive.
Literal add_clause(Workspace& space, const Literals& clause, std::size_t negatives, CallKey key,
                   Context context, bool for_conjunction) {
  const std::size_t length = clause.size();
  const Term arrays[] = {make_variables(space.store, clause, false, length - negatives),
                         make_variables(space.store, clause, true, negatives)};
  const bool root = context == Context::Root;
  if (root || (negatives > 0 && (negatives < length || !for_conjunction)))
    return space.emit(root ? Primitive::BoolClause : Primitive::BoolClauseReif, key, arrays,
                      context, length);
  const bool is_conjunction = negatives > 0;
  return space
      .emit(is_conjunction ? Primitive::ArrayBoolAnd : Primitive::ArrayBoolOr, key,
            {is_conjunction ? arrays[1] : arrays[0]}, is_conjunction ? negated(context) : context,
            length)
      .negated_if(is_conjunction);
}

[[gnu::noinline]] Likeness compare_clause(Workspace& space, ConstraintId id,
                                          const Literals& clause) {
  if (!is_clause(space.store.primitive_of(id))) return Likeness::Unrelated;
  Literals& stored = space.literals.stored;
  decode(space.store, id, stored);
  short_sort(std::span(stored), std::less());
  if (!std::ranges::equal(stored, clause)) return Likeness::Unrelated;
  return likeness_of_twin(is_negated_clause(space.store, id));
}

[[gnu::flatten]] Literal request_clause(Workspace& space, std::span<const Literal> literals,
                                        Context context, bool for_conjunction) {
  Literals& clause = space.literals.request;
  if (!normalise(space, literals, clause)) return space.answer(Literal::constant(true), context);
  if (clause.size() <= 1) {
    return space.answer(clause.empty() ? Literal::constant(false) : clause[0], context);
  }
  Hasher hasher;
  std::size_t negatives = 0;
  for (const Literal literal : clause) {
    hasher.add(literal.code());
    negatives += literal.is_negated() ? 1 : 0;
  }
  const CallKey key{hasher.hash(), clause.back().var()};
  return space.reuse_or_add(
      key, context, [&](ConstraintId id) { return compare_clause(space, id, clause); },
      [&] { return add_clause(space, clause, negatives, key, context, for_conjunction); });
}

void negate_all(std::span<Literal> literals) {
  for (Literal& literal : literals) literal = !literal;
}

}  // namespace

Literal disjunction(Workspace& space, std::span<const Literal> literals, Context context) {
  return request_clause(space, literals, context, false);
}

Literal conjunction(Workspace& space, std::span<Literal> literals, Context context) {
  if (context == Context::Root) {
    for (const Literal literal : literals) space.post(literal);
    return space.posted();
  }
  negate_all(literals);
  return !request_clause(space, literals, negated(context), true);
}

void revise_clause(Workspace& space, ConstraintId id) {
  Literals& clause = space.literals.revised;
  decode(space.store, id, clause);
  const bool is_conjunction = is_negated_clause(space.store, id);
  const std::size_t stored = clause.size();
  space.work += stored;
  std::size_t open = 0;
  bool has_alias = false;
  for (const Literal literal : clause) {
    const Literal resolved = space.store.resolve(literal);
    if (resolved.is_true()) return space.decide(id, !is_conjunction);
    if (resolved.is_false()) continue;
    has_alias = has_alias || resolved != literal;
    clause[open++] = resolved;
  }
  clause.truncate(open);
  if (open > 1 && !has_halved(open, stored) && !(has_alias && stored <= longest_rekeyed) &&
      !space.has_fixed_truth(id)) {
    return;
  }
  space.restate(id, [&](Context context, bool negated) {
    if (negated == is_conjunction) return disjunction(space, clause, context);
    negate_all(clause);
    return conjunction(space, clause, context);
  });
}

Literal equivalence(Workspace& space, Literal left, Literal right, Context context) {
  left = space.plain(left);
  right = space.plain(right);
  if (right < left) std::swap(left, right);
  if (left.is_constant()) return space.answer(left.is_true() ? right : !right, context);
  if (left.var() == right.var()) return space.answer(Literal::constant(left == right), context);

  const bool differ = left.is_negated() != right.is_negated();
  const Term sides[] = {Term(left.var()), Term(right.var())};
  if (context == Context::Root) {
    space.equate(left.var(), differ ? space.as_term(!Literal(right.var())) : sides[1], false);
    return space.posted();
  }
  const Primitive primitive = differ ? Primitive::BoolXor : Primitive::BoolEqReif;
  const CallKey key = key_of_call(Primitive::BoolEqReif, sides);
  const auto compare = [&](ConstraintId id) {
    const Primitive other = space.store.primitive_of(id);
    const bool is_twin = (other == Primitive::BoolXor || other == Primitive::BoolEqReif) &&
                         std::equal(sides, sides + 2, space.store.arguments_of(id).begin());
    return is_twin ? likeness_of_twin(other != primitive) : Likeness::Unrelated;
  };
  return space.reuse_or_add(key, context, compare,
                            [&] { return space.emit(primitive, key, sides, context); });
}

void revise_equivalence(Workspace& space, ConstraintId id) {
  const Term left = space.store.arguments_of(id)[0];
  const Term right = space.store.arguments_of(id)[1];
  if (space.store.resolve(left) == left && space.store.resolve(right) == right &&
      !space.has_fixed_truth(id)) {
    return;
  }
  const bool differ = space.store.primitive_of(id) == Primitive::BoolXor;
  space.restate(id, [&](Context context, bool negated) {
    const Literal other = space.literal_of(right);
    return equivalence(space, space.literal_of(left), differ != negated ? !other : other, context);
  });
}

void revise_negation(Workspace& space, ConstraintId id) {
  const Term given = space.store.arguments_of(id)[0];
  const Literal operand = space.literal_of(given);
  const Literal result = space.literal_of(space.store.arguments_of(id)[1]);
  if (result.is_constant()) {
    space.remove(id);
    space.post(result.is_true() ? !operand : operand);
  } else if (result == operand) {
    space.fail();
  } else if (space.store.resolve(given) != given) {
    space.recompute(id, result.var(), [&] { return space.as_term(!operand); });
  }
}

}  // namespace nanozinc::engine
