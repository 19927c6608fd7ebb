// bool2int and int2float.
#include <nanozinc/enclosure.hpp>

#include <cmath>

#include "propagate/rules.hpp"

namespace nanozinc::engine {
namespace {

// Up to here, a float holds every integer.
constexpr double exact_limit = 0x1p53;

// The nearest float that lies no further in `outward`'s opposite direction than the bound.
double float_bound(Int bound, double outward) {
  if (!is_finite(bound)) return outward;
  const auto value = static_cast<double>(bound);
  return std::abs(value) < exact_limit ? value : std::nextafter(value, outward);
}

FloatRange float_range(IntRange bounds) {
  return {float_bound(bounds.min, -HUGE_VAL), float_bound(bounds.max, HUGE_VAL)};
}

IntRange integers_in(FloatRange range) {
  const Enclosure bounds = Enclosure::around(range.min, range.max);
  return {std::abs(bounds.min) < exact_limit ? static_cast<Int>(std::ceil(bounds.min)) : -infinity,
          std::abs(bounds.max) < exact_limit ? static_cast<Int>(std::floor(bounds.max)) : infinity};
}

}  // namespace

[[gnu::flatten]] Term bool_to_int(Workspace& space, Literal literal) {
  literal = space.plain(literal);
  if (literal.is_constant()) return space.store.make_int(literal.is_true() ? 1 : 0);
  const Term operand[] = {Term(literal.var())};
  const CallKey key = key_of_call(Primitive::BoolToInt, operand);
  Term positive = space.find_result(Primitive::BoolToInt, key, operand);
  if (positive.is_none()) {
    positive = space.define(Primitive::BoolToInt, key, operand, space.new_int({0, 1}));
  }
  if (!literal.is_negated()) return positive;
  if (!positive.is_var()) return space.store.make_int(1 - positive.payload());
  const LinearTerm<Int> terms[] = {{-1, positive.var()}};
  return linear_value(space, terms, 1);
}

bool decide_bool_to_int(Workspace& space, ConstraintId id, const ConstraintRecord& record) {
  const auto arguments = space.store.arguments_of(record);
  const FoundVariable operand = space.store.find(arguments[0].var());
  const FoundVariable result = space.store.find(arguments[1].var());
  const bool is_result_known = result->min == result->max;
  if (!is_result_known && operand->min != operand->max) return false;
  space.remove_primitive(id, record, operand, {}, result);
  space.fix(is_result_known ? operand : result, is_result_known ? result->min : operand->min);
  return true;
}

void revise_bool_to_int(Workspace& space, ConstraintId id, const ConstraintRecord& record) {
  const auto arguments = space.store.arguments_of(record);
  if (decide_bool_to_int(space, id, record) || !space.is_alias(arguments[0])) return;
  space.recompute(id, arguments[1].var(),
                  [&] { return bool_to_int(space, Literal(arguments[0].var())); });
}

Term int_to_float(Workspace& space, VarId var) {
  const IntRange bounds = space.store.bounds(var);
  if (bounds.min == bounds.max) return space.store.make_float(static_cast<double>(bounds.min));
  const Term operand[] = {Term(space.store.representative(var))};
  const CallKey key = key_of_call(Primitive::IntToFloat, operand);
  const Term known = space.find_result(Primitive::IntToFloat, key, operand);
  if (!known.is_none()) return known;
  return space.define(Primitive::IntToFloat, key, operand, space.new_float(float_range(bounds)));
}

void revise_int_to_float(Workspace& space, ConstraintId id) {
  const Term given = space.store.arguments_of(id)[0];
  const VarId result = space.store.arguments_of(id)[1].var();
  if (space.infers_bounds) {
    space.narrow(given.var(), integers_in(space.store.float_bounds(result)));
    space.narrow(result, float_range(space.store.bounds(given.var())));
  }
  if (space.store.is_fixed(given.var()) || space.is_alias(given)) {
    space.recompute(id, result, [&] { return int_to_float(space, given.var()); });
  }
}

}  // namespace nanozinc::engine
