// Products, quotients, remainders, absolute values, minima and maxima of integers.
#include <algorithm>

#include "propagate/rules.hpp"

namespace nanozinc::engine {
namespace {

using Operands = std::vector<Term>;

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

IntRange product_range(IntRange left, IntRange right) {
  if (left.min >= 0 && right.min >= 0 && left.max <= INT32_MAX && right.max <= INT32_MAX &&
      !left.empty() && !right.empty()) {
    return {left.min * right.min, left.max * right.max};
  }
  const auto [min, max] = std::minmax(
      {saturating_multiply(left.min, right.min), saturating_multiply(left.min, right.max),
       saturating_multiply(left.max, right.min), saturating_multiply(left.max, right.max)});
  return {std::min(min, infinity - 1), std::max(max, 1 - infinity)};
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

// A minimum is the mirror image of a maximum.
[[gnu::always_inline]] inline IntRange bounds_toward(const Workspace& space, IntFunction extremum,
                                                     Term term) {
  return extremum == IntFunction::Max ? space.bounds_of(term) : mirrored(space.bounds_of(term));
}

IntRange range_of(const Workspace& space, IntFunction function, const Operands& operands) {
  const IntRange first = space.bounds_of(operands.front());
  const IntRange last = space.bounds_of(operands.back());
  switch (function) {
    case IntFunction::Times:
      if (operands[0] == operands[1]) return product_range(magnitudes(first), magnitudes(first));
      return product_range(first, last);
    case IntFunction::Divide: return quotient_range(first, last);
    case IntFunction::Modulo: return remainder_range(first, last);
    case IntFunction::Abs: return magnitudes(first);
    default: break;
  }
  IntRange range{-infinity, -infinity};
  for (const Term operand : operands) {
    const IntRange bounds = bounds_toward(space, function, operand);
    range = {std::max(range.min, bounds.min), std::max(range.max, bounds.max)};
  }
  return function == IntFunction::Max ? range : mirrored(range);
}

// Drops the operands of a minimum or maximum that another one always matches.
void drop_dominated(const Workspace& space, IntFunction function, Operands& operands) {
  const auto reach = [&](Term term) { return bounds_toward(space, function, term); };
  Term best;
  IntRange highest;
  Int lowest_max = infinity;
  for (const Term operand : operands) {
    const IntRange range = reach(operand);
    lowest_max = std::min(lowest_max, range.max);
    if (best.is_none() || std::pair(highest.min, highest.max) < std::pair(range.min, range.max)) {
      best = operand;
      highest = range;
    }
  }
  if (lowest_max > highest.min) return;
  std::erase_if(operands,
                [&](Term term) { return term != best && reach(term).max <= highest.min; });
}

void normalise(Workspace& space, IntFunction function, Operands& operands) {
  for (Term& operand : operands) operand = space.value_of(operand);
  if (function != IntFunction::Times && !is_extremum(function)) return;
  const auto precedes = [](Term left, Term right) { return left.bits() < right.bits(); };
  if (!std::ranges::is_sorted(operands, precedes)) std::ranges::sort(operands, precedes);
  if (!is_extremum(function)) return;
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  drop_dominated(space, function, operands);
}

// The function as `factor * operand`, where the domains allow that.
struct Multiple {
  Int factor;
  Term operand;
};

std::optional<Multiple> as_multiple(Workspace& space, IntFunction function,
                                    const Operands& operands) {
  const Term left = operands.front();
  const Term right = operands.back();
  const IntRange first = space.bounds_of(left);
  const IntRange last = space.bounds_of(right);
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

void narrow_factor(Workspace& space, VarId factor, IntRange other, IntRange product) {
  const Int least_other = magnitudes(other).min;
  if (least_other > 0 && product.size() < infinity) {
    const Int largest = magnitudes(product).max / least_other;
    space.narrow(factor, IntRange{-largest, largest});
  }
  if (product.min > 0 && other.min >= 0 && other.max > 0) {
    space.narrow(factor, IntRange{ceil_divide(product.min, other.max), infinity});
  }
}

void narrow_operands(Workspace& space, IntFunction function, const Operands& operands,
                     IntRange result) {
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (!operands[i].is_var()) continue;
    const VarId var = operands[i].var();
    switch (function) {
      case IntFunction::Times:
        narrow_factor(space, var, space.bounds_of(operands[1 - i]), result);
        break;
      case IntFunction::Abs: space.narrow(var, IntRange{-result.max, result.max}); break;
      case IntFunction::Min: space.narrow(var, IntRange{result.min, infinity}); break;
      case IntFunction::Max: space.narrow(var, IntRange{-infinity, result.max}); break;
      default: break;
    }
  }
}

}  // namespace

Term apply(Workspace& space, IntFunction function, std::span<const Term> given) {
  Store& store = space.store;
  // A failure may have kept the caller from taking 0 out of the divisor.
  if (store.failed()) return store.make_int(1);
  Operands& operands = space.operands.request;
  operands.assign(given.begin(), given.end());
  normalise(space, function, operands);
  if (const auto multiple = as_multiple(space, function, operands)) {
    return value_of(space, *multiple);
  }
  const IntRange range = range_of(space, function, operands);
  if (range.min == range.max) return store.make_int(range.min);

  const Primitive primitive = primitive_for(function, operands.size());
  const std::uint32_t hash = hash_of_call(primitive, operands);
  const ConstraintId found = space.calls.find(hash, [&](ConstraintId id) {
    if (store.primitive_of(id) != primitive) return false;
    const auto stored = decode(store, id).operands;
    return std::equal(stored.begin(), stored.end(), operands.begin(), operands.end());
  });
  if (found.valid()) {
    ++space.counts.cse_hits;
    return space.value_of(decode(store, found).result);
  }
  const Term result(space.new_int(range));
  if (operands.size() > 2) {
    operands = {result, store.make_private_array(operands)};
  } else {
    operands.push_back(result);
  }
  space.add_definition(primitive, hash, result.var(), operands);
  return result;
}

void revise_function(Workspace& space, ConstraintId id) {
  const IntFunction function = function_of(space.store.primitive_of(id));
  const StoredCall call = decode(space.store, id);
  const VarId result = call.result.var();
  const std::size_t stored = call.operands.size();
  Operands& operands = space.operands.revised;
  operands.assign(call.operands.begin(), call.operands.end());
  space.work += stored;
  const bool has_changed = std::any_of(operands.begin(), operands.end(), [&](Term operand) {
    return stored <= 2 ? space.store.resolve(operand) != operand : space.is_alias(operand);
  });
  normalise(space, function, operands);
  if ((has_changed && stored <= longest_rekeyed) || has_halved(operands.size(), stored) ||
      as_multiple(space, function, operands)) {
    return space.recompute(id, result, [&] { return apply(space, function, operands); });
  }
  space.narrow_result(id, result, range_of(space, function, operands));
  if (space.store.is_live(id) && space.binds(id) && space.infers_bounds) {
    narrow_operands(space, function, operands, space.store.bounds(result));
  }
}

}  // namespace nanozinc::engine
