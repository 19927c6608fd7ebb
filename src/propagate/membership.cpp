// An integer variable in a fixed set.
#include "propagate/rules.hpp"

namespace nanozinc::engine {
namespace {

// FlatZinc spells a set with holes member by member, and no set that is infinite.
bool is_easily_spelt(const IntRangeSet& set) {
  return set.is_finite() && (set.is_range() || set.size() <= 1000 * std::ssize(set.ranges()));
}

// The value may be an infinite end of the domain.
Literal test(Workspace& space, VarId var, Int sign, Relation relation, Int value, Context context) {
  const LinearTerm<Int> terms[] = {{sign, var}};
  return wide_linear(space, terms, relation, sign * value, context);
}

[[gnu::flatten]] Literal reify_set(Workspace& space, VarId var, const IntRangeSet& set,
                                   Context context) {
  const Term arguments[] = {Term(var), space.store.make_set(set)};
  const CallKey key = key_of_call(Primitive::SetInReif, arguments);
  const auto compare = [&](ConstraintId id) {
    return space.store.primitive_of(id) == Primitive::SetInReif &&
                   std::equal(arguments, arguments + 2, space.store.arguments_of(id).begin())
               ? Likeness::Same
               : Likeness::Unrelated;
  };
  return space.reuse_or_add(key, context, compare, [&] {
    return space.emit(Primitive::SetInReif, key, arguments, context);
  });
}

}  // namespace

Literal member(Workspace& space, VarId var, const IntRangeSet& set, Context context) {
  if (context == Context::Root) {
    space.narrow(var, set);
    return space.posted();
  }
  var = space.store.representative(var);
  const IntRange bounds = space.store.bounds(var);
  // The general way would find that such a range needs no other form.
  if (set.is_range() && !set.empty() && !space.store.has_holes(var) && bounds.min < set.min() &&
      set.min() < set.max() && set.max() < bounds.max) {
    return reify_set(space, var, set, context);
  }
  const IntRangeSet domain = space.store.domain(var);
  if (domain.is_subset_of(set)) return Literal::constant(true);
  const IntRangeSet inside = domain.intersected_with(set);
  if (inside.empty()) return Literal::constant(false);
  const IntRangeSet outside = domain.without(set);
  if (inside.size() == 1) return test(space, var, 1, Relation::Equal, inside.min(), context);
  if (outside.size() == 1) return test(space, var, 1, Relation::NotEqual, outside.min(), context);
  if (inside.max() < outside.min()) {
    return test(space, var, 1, Relation::LessEqual, inside.max(), context);
  }
  if (outside.max() < inside.min()) {
    return test(space, var, -1, Relation::LessEqual, inside.min(), context);
  }

  const IntRangeSet relevant = set.intersected_with({inside.min(), inside.max()});
  if (is_easily_spelt(relevant)) return reify_set(space, var, relevant, context);
  if (is_easily_spelt(outside)) return !reify_set(space, var, outside, negated(context));
  std::vector<Literal> alternatives;
  for (const IntRange& range : relevant.ranges()) {
    alternatives.push_back(member(space, var, {range.min, range.max}, context));
  }
  return disjunction(space, alternatives, context);
}

void revise_member(Workspace& space, ConstraintId id) {
  const Term given = space.store.arguments_of(id)[0];
  const IntRangeSet& set = space.store.set_of(space.store.arguments_of(id)[1]);
  const IntRangeSet domain = space.store.domain(given.var());
  space.work += domain.ranges().size();
  if (!domain.intersects(set)) return space.decide(id, false);
  if (domain.is_subset_of(set)) return space.decide(id, true);
  if (!space.has_fixed_truth(id) && !space.is_alias(given)) return;
  space.restate(id, [&](Context context, bool negated) {
    return member(space, given.var(), negated ? set.complement() : set, context);
  });
}

}  // namespace nanozinc::engine
