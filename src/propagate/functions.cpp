// Products, quotients, remainders, absolute values, minima and maxima of integers.
#include <algorithm>
#include <optional>

#include "propagate/rules.hpp"
#include "propagate/short_sort.hpp"

namespace nanozinc::engine {
namespace {

using Operands = std::span<const BoundedTerm>;

bool is_extremum(IntFunction function) {
  return function == IntFunction::Min || function == IntFunction::Max;
}

Primitive primitive_for(IntFunction function, std::size_t operands) {
  switch (function) {
    case IntFunction::Times: return Primitive::IntTimes;
    case IntFunction::Divide: return Primitive::IntDiv;
    case IntFunction::Modulo: return Primitive::IntMod;
    case IntFunction::Abs: return Primitive::IntAbs;
    case IntFunction::Min: return operands > 2 ? Primitive::ArrayIntMinimum : Primitive::IntMin;
    default: return operands > 2 ? Primitive::ArrayIntMaximum : Primitive::IntMax;
  }
}

IntFunction function_of(Primitive primitive) {
  switch (primitive) {
    case Primitive::IntTimes: return IntFunction::Times;
    case Primitive::IntDiv: return IntFunction::Divide;
    case Primitive::IntMod: return IntFunction::Modulo;
    case Primitive::IntAbs: return IntFunction::Abs;
    case Primitive::IntMin:
    case Primitive::ArrayIntMinimum: return IntFunction::Min;
    default: return IntFunction::Max;
  }
}

struct StoredCall {
  std::span<const Term> operands;
  Term result;
};

StoredCall decode(const Store& store, ConstraintId id) {
  const auto arguments = store.arguments_of(id);
  if (arguments[1].kind() == Term::Kind::Array)
    return {store.elements_of(arguments[1]), arguments[0]};
  return {arguments.first(arguments.size() - 1), arguments.back()};
}

IntRange mirrored(IntRange range) { return {-range.max, -range.min}; }

IntRange magnitudes(IntRange range) {
  return {std::max({Int{0}, range.min, -range.max}), std::max(range.max, -range.min)};
}

[[gnu::noinline]] IntRange general_product_range(IntRange left, IntRange right) {
  const auto [min, max] = std::minmax(
      {saturating_multiply(left.min, right.min), saturating_multiply(left.min, right.max),
       saturating_multiply(left.max, right.min), saturating_multiply(left.max, right.max)});
  return {std::min(min, infinity - 1), std::max(max, 1 - infinity)};
}

[[gnu::always_inline]] inline IntRange product_range(IntRange left, IntRange right,
                                                     bool is_square) {
  if (is_square && left.min < 0) left = right = magnitudes(left);
  if (left.min < 0 || right.min < 0 || left.max > INT32_MAX || right.max > INT32_MAX)
    return general_product_range(left, right);
  return {left.min * right.min, left.max * right.max};
}

// The quotient is extreme at an end of the dividend, and at an end of the divisor or next to 0.
IntRange quotient_range(IntRange dividend, IntRange divisor) {
  IntRange range{infinity, -infinity};
  for (const Int below : {divisor.min, divisor.max, Int{-1}, Int{1}}) {
    if (below == 0 || !divisor.contains(below)) continue;
    for (const Int above : {dividend.min, dividend.max}) {
      const Int quotient = is_finite(above) ? above / below : (below > 0 ? above : -above);
      range = {std::min(range.min, quotient), std::max(range.max, quotient)};
    }
  }
  return range;
}

IntRange remainder_range(IntRange dividend, IntRange divisor) {
  const Int largest = saturating_add(magnitudes(divisor).max, -1);
  return {std::clamp(dividend.min, -largest, Int{0}), std::clamp(dividend.max, Int{0}, largest)};
}

IntRange larger(IntRange left, IntRange right) {
  return {std::max(left.min, right.min), std::max(left.max, right.max)};
}

// A minimum is the mirror image of a maximum.
IntRange toward(IntFunction extremum, IntRange bounds) {
  return extremum == IntFunction::Max ? bounds : mirrored(bounds);
}

[[gnu::always_inline]] inline IntRange range_of(IntFunction function, Operands operands) {
  const IntRange first = operands[0].bounds;
  const IntRange last = operands.back().bounds;
  switch (function) {
    case IntFunction::Times:
      return product_range(first, last, operands[0].term == operands[1].term);
    case IntFunction::Divide: return quotient_range(first, last);
    case IntFunction::Modulo: return remainder_range(first, last);
    case IntFunction::Abs: return magnitudes(first);
    default: break;
  }
  IntRange range{-infinity, -infinity};
  for (const BoundedTerm& operand : operands)
    range = larger(range, toward(function, operand.bounds));
  return toward(function, range);
}

// Drops the operands of a minimum or maximum that another one always matches.
void drop_dominated(IntFunction function, BoundedTerms& operands) {
  Term best = operands[0].term;
  IntRange highest = toward(function, operands[0].bounds);
  Int lowest_max = highest.max;
  for (const BoundedTerm& operand : operands.from(1)) {
    const IntRange range = toward(function, operand.bounds);
    lowest_max = std::min(lowest_max, range.max);
    if (std::pair(highest.min, highest.max) < std::pair(range.min, range.max)) {
      best = operand.term;
      highest = range;
    }
  }
  if (lowest_max > highest.min) return;
  const auto is_dominated = [&](const BoundedTerm& operand) {
    return operand.term != best && toward(function, operand.bounds).max <= highest.min;
  };
  operands.truncate(std::remove_if(operands.begin(), operands.end(), is_dominated) -
                    operands.begin());
}

// Looks each operand up, once. False if none is fixed by now, or an alias.
[[gnu::always_inline]] inline bool read_operands(Workspace& space, std::span<const Term> given,
                                                 BoundedTerms& operands) {
  bool has_changed = false;
  BoundedTerm* next = operands.refill(given.size());
  for (const Term term : given) {
    if (term.is_var()) {
      const VariableRecord& var = space.store.record(term.var());
      if (!var.is_alias && var.min != var.max) [[likely]] {
        *next++ = {term, {var.min, var.max}};
        continue;
      }
      has_changed = true;
    }
    *next++ = {space.value_of(term), space.bounds_of(term)};
  }
  return has_changed;
}

void put_in_order(IntFunction function, BoundedTerms& operands) {
  if (function != IntFunction::Times && !is_extremum(function)) return;
  short_sort(std::span(operands), [](const BoundedTerm& left, const BoundedTerm& right) {
    return left.term.bits() < right.term.bits();
  });
  if (!is_extremum(function)) return;
  const auto are_same = [](const BoundedTerm& left, const BoundedTerm& right) {
    return left.term == right.term;
  };
  operands.truncate(std::unique(operands.begin(), operands.end(), are_same) - operands.begin());
}

// The function as `factor * operand`, where the domains allow that.
struct Multiple {
  Int factor;
  Term operand;
};

[[gnu::always_inline]] inline std::optional<Multiple> as_multiple(Workspace& space,
                                                                  IntFunction function,
                                                                  Operands operands) {
  const auto [left, first] = operands[0];
  const auto [right, last] = operands.back();
  const bool constants = !left.is_var() && !right.is_var();
  switch (function) {
    case IntFunction::Times:
      if (!left.is_var()) return Multiple{first.min, right};
      if (!right.is_var()) return Multiple{last.min, left};
      if (left == right && first == IntRange{0, 1}) return Multiple{1, left};
      break;
    case IntFunction::Divide:
      if (!right.is_var() && std::abs(last.min) == 1) return Multiple{last.min, left};
      break;
    case IntFunction::Modulo:
      if (constants) return Multiple{1, space.store.make_int(first.min % last.min)};
      if (magnitudes(first).max < magnitudes(last).min) return Multiple{1, left};
      break;
    case IntFunction::Abs:
      if (first.min >= 0 || first.max <= 0) return Multiple{first.min >= 0 ? 1 : -1, left};
      break;
    default:
      if (operands.size() == 1) return Multiple{1, left};
  }
  return std::nullopt;
}

Term value_of(Workspace& space, Multiple multiple) {
  if (!multiple.operand.is_var()) {
    return space.store.make_int(
        checked_multiply(multiple.factor, space.store.int_of(multiple.operand)));
  }
  const LinearTerm<Int> terms[] = {{multiple.factor, multiple.operand.var()}};
  return linear_value(space, terms, 0);
}

[[gnu::always_inline]] inline void narrow_factor(Workspace& space, FoundVariable factor,
                                                 IntRange other, IntRange product) {
  if (other.contains(0) && product.min <= 0) return;
  const Int least_other = magnitudes(other).min;
  if (least_other > 0 && product.size() < infinity) {
    const Int largest = magnitudes(product).max / least_other;
    space.narrow(factor, IntRange{-largest, largest});
  }
  if (product.min > 0 && other.min >= 0 && other.max > 0) {
    space.narrow(factor, IntRange{ceil_divide(product.min, other.max), infinity});
  }
}

[[gnu::always_inline]] inline void narrow_operand(Workspace& space, IntFunction function,
                                                  FoundVariable operand, IntRange other,
                                                  IntRange result) {
  switch (function) {
    case IntFunction::Times: return narrow_factor(space, operand, other, result);
    case IntFunction::Abs: return space.narrow(operand, {-result.max, result.max});
    case IntFunction::Min: return space.narrow(operand, {result.min, infinity});
    case IntFunction::Max: return space.narrow(operand, {-infinity, result.max});
    default: break;
  }
}

void copy_terms(Operands operands, std::vector<Term>& terms) {
  terms.clear();
  for (const BoundedTerm& operand : operands) terms.push_back(operand.term);
}

// Most calls have two open variables, and keep their form. False if this is another.
template <IntFunction function>
[[gnu::always_inline]] inline bool revise_pair(Workspace& space, ConstraintId id,
                                               const Term* arguments) {
  if (!arguments[0].is_var() || !arguments[1].is_var()) return false;
  const FoundVariable left{arguments[0].var(), &space.store.record(arguments[0].var())};
  const FoundVariable right{arguments[1].var(), &space.store.record(arguments[1].var())};
  if (left->is_alias || right->is_alias || left->min == left->max || right->min == right->max)
    return false;
  IntRange range;
  if constexpr (function == IntFunction::Times) {
    if (left.id == right.id && left->bounds() == IntRange{0, 1}) return false;
    range = product_range(left->bounds(), right->bounds(), left.id == right.id);
  } else {
    if (left->max <= right->min || right->max <= left->min) return false;
    range = toward(function,
                   larger(toward(function, left->bounds()), toward(function, right->bounds())));
  }
  space.work += 2;
  const FoundVariable result = space.store.find(arguments[2].var());
  if (space.narrow_result(id, result, range) && space.infers_bounds) {
    const IntRange allowed = result->bounds();
    narrow_operand(space, function, left, right->bounds(), allowed);
    narrow_operand(space, function, right, left->bounds(), allowed);
  }
  return true;
}

[[gnu::noinline]] void revise_any_function(Workspace& space, ConstraintId id) {
  const IntFunction function = function_of(space.store.primitive_of(id));
  const StoredCall call = decode(space.store, id);
  const VarId result = call.result.var();
  const std::size_t stored = call.operands.size();
  space.work += stored;

  BoundedTerms& operands = space.bounded_terms.revised;
  bool is_stale = false;
  if (read_operands(space, call.operands, operands)) {
    is_stale =
        stored <= longest_rekeyed && std::ranges::any_of(call.operands, [&](Term operand) {
          return stored <= 2 ? space.store.resolve(operand) != operand : space.is_alias(operand);
        });
    put_in_order(function, operands);
  }
  if (is_extremum(function)) drop_dominated(function, operands);
  if (is_stale || has_halved(operands.size(), stored) || as_multiple(space, function, operands)) {
    copy_terms(operands, space.operands.revised);
    return space.recompute(id, result,
                           [&] { return apply(space, function, space.operands.revised); });
  }
  if (!space.narrow_result(id, space.store.find(result), range_of(function, operands)) ||
      !space.infers_bounds) {
    return;
  }
  const IntRange allowed = space.store.bounds(result);
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (!operands[i].term.is_var()) continue;
    const IntRange other =
        function == IntFunction::Times ? space.bounds_of(operands[1 - i].term) : IntRange{};
    narrow_operand(space, function, space.store.find(operands[i].term.var()), other, allowed);
  }
}

}  // namespace

Term apply(Workspace& space, IntFunction function, std::span<const Term> given) {
  Store& store = space.store;
  // A failure may have kept the caller from taking 0 out of the divisor.
  if (store.failed()) return store.make_int(1);
  BoundedTerms& bounded = space.bounded_terms.request;
  read_operands(space, given, bounded);
  put_in_order(function, bounded);
  if (is_extremum(function)) drop_dominated(function, bounded);
  if (const auto multiple = as_multiple(space, function, bounded)) {
    return value_of(space, *multiple);
  }
  const IntRange range = range_of(function, bounded);
  if (range.min == range.max) return store.make_int(range.min);

  std::vector<Term>& operands = space.operands.request;
  copy_terms(bounded, operands);
  const Primitive primitive = primitive_for(function, operands.size());
  const CallKey key = key_of_call(primitive, operands);
  const ConstraintId found = space.calls.find(key, [&](ConstraintId id) {
    if (store.primitive_of(id) != primitive) return false;
    const auto stored = decode(store, id).operands;
    return std::equal(stored.begin(), stored.end(), operands.begin(), operands.end());
  });
  if (found.valid()) {
    ++space.counts.cse_hits;
    return space.value_of(decode(store, found).result);
  }
  const VarId result = space.new_int(range);
  if (operands.size() == 1) return space.define(primitive, key, {operands[0]}, result);
  if (operands.size() == 2) return space.define(primitive, key, {operands[0], operands[1]}, result);
  const Term arguments[] = {Term(result), store.make_private_array(operands)};
  space.add_definition(primitive, key, result, arguments);
  return Term(result);
}

[[gnu::flatten]] void revise_function(Workspace& space, ConstraintId id,
                                      const ConstraintRecord& record) {
  const Term* arguments = space.store.arguments_of(record).data();
  using enum IntFunction;
  if (record.primitive == Primitive::IntTimes && revise_pair<Times>(space, id, arguments)) return;
  if (record.primitive == Primitive::IntMin && revise_pair<Min>(space, id, arguments)) return;
  if (record.primitive == Primitive::IntMax && revise_pair<Max>(space, id, arguments)) return;
  revise_any_function(space, id);
}

}  // namespace nanozinc::engine
