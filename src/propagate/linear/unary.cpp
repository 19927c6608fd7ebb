#include "propagate/linear/unary.hpp"

namespace nanozinc::engine {
namespace {

Truth truth_of_test(const Store& store, const VariableRecord& var, UnaryTest test, Int value) {
  if (test == UnaryTest::AtMost)
    return var.min <= value && value < var.max ? Truth::Open : known(var.max <= value);
  if (test == UnaryTest::AtLeast)
    return var.min < value && value <= var.max ? Truth::Open : known(value <= var.min);
  const bool differs = !store.contains(var, value);
  return differs || var.min == var.max ? known(differs == (test == UnaryTest::NotEqual))
                                       : Truth::Open;
}

void post_test(Workspace& space, FoundVariable var, UnaryTest test, Int value) {
  if (test == UnaryTest::NotEqual) return space.exclude(var.id, value);
  if (test == UnaryTest::Equal) return space.fix(var, value);
  space.narrow(var,
               test == UnaryTest::AtMost ? IntRange{-infinity, value} : IntRange{value, infinity});
}

Literal reify_equation(Workspace& space, VarId var, Int value, Primitive primitive,
                       Context context) {
  const Term sides[] = {Term(var), space.store.make_int(value)};
  const CallKey key{key_of_call(Primitive::IntEqReif, sides).hash};
  const auto compare = [&](ConstraintId id) {
    const ConstraintRecord& twin = space.store.record(id);
    const bool is_twin =
        (twin.primitive == Primitive::IntEqReif || twin.primitive == Primitive::IntNeReif) &&
        space.store.arguments_of(twin)[0] == sides[0] &&
        space.store.arguments_of(twin)[1] == sides[1];
    return is_twin ? likeness_of_twin(twin.primitive != primitive) : Likeness::Unrelated;
  };
  return space.reuse_or_add(key, context, compare,
                            [&] { return space.emit(primitive, key, sides, context); });
}

// Whether the variable is at most `below`, or else whether it is above that.
Literal reify_order(Workspace& space, VarId var, Int below, bool wants_above, Context context) {
  Hasher hasher;
  hasher.add(below);
  hasher.add(var.index());
  const CallKey key{hasher.hash()};
  const auto compare = [&](ConstraintId id) {
    const ConstraintRecord& record = space.store.record(id);
    if (record.primitive != Primitive::IntLeReif) return Likeness::Unrelated;
    const Comparison twin(space.store, record);
    const bool is_above = twin.sign < 0;
    const bool is_twin =
        twin.first == var && !twin.second.valid() && twin.bound == (is_above ? -below - 1 : below);
    return is_twin ? likeness_of_twin(is_above != wants_above) : Likeness::Unrelated;
  };
  return space.reuse_or_add(key, context, compare, [&] {
    const Term constant = space.store.make_int(wants_above ? below + 1 : below);
    const Term sides[] = {wants_above ? constant : Term(var), wants_above ? Term(var) : constant};
    return space.emit(Primitive::IntLeReif, key, sides, context);
  });
}

[[gnu::noinline, gnu::flatten]] Literal reify_test(Workspace& space, FoundVariable var,
                                                   UnaryTest test, Int value, Context context) {
  using enum UnaryTest;
  // Every open test of a variable with two neighbouring values is a test for the upper one.
  if (var->min == var->max - 1) {
    const bool is_upper = test >= AtMost ? test == AtLeast : (value == var->max) == (test == Equal);
    if (var->definition.valid() &&
        space.store.primitive_of(var->definition) == Primitive::BoolToInt) {
      return space.literal_of(space.store.arguments_of(var->definition)[0]).negated_if(!is_upper);
    }
    test = is_upper ? Equal : NotEqual;
    value = fit(var->max);
  }
  if (test >= AtMost)
    return reify_order(space, var.id, test == AtMost ? value : value - 1, test == AtLeast, context);
  return reify_equation(space, var.id, value,
                        test == Equal ? Primitive::IntEqReif : Primitive::IntNeReif, context);
}

}  // namespace

Literal compare_with_constant(Workspace& space, FoundVariable var, UnaryTest test, Int value,
                              Context context) {
  const Truth truth = truth_of_test(space.store, *var, test, value);
  if (truth != Truth::Open) return space.answer(Literal::constant(truth == Truth::True), context);
  if (context != Context::Root) return reify_test(space, var, test, value, context);
  post_test(space, var, test, value);
  return space.posted();
}

}  // namespace nanozinc::engine
