// Products, quotients, remainders, absolute values, minima and maxima of integers.
#include <algorithm>

#include "propagate/rules.hpp"
#include "propagate/short_sort.hpp"

namespace nanozinc::engine {
namespace {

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
IntRange toward(IntFunction extremum, IntRange bounds) {
  return extremum == IntFunction::Max ? bounds : mirrored(bounds);
}

[[gnu::always_inline]] inline IntRange range_of(IntFunction function,
                                                const BoundedTerms& operands) {
  const IntRange first = operands[0].bounds;
  const IntRange last = operands.back().bounds;
  switch (function) {
    case IntFunction::Times:
      if (operands[0].term == operands[1].term)
        return product_range(magnitudes(first), magnitudes(first));
      return product_range(first, last);
    case IntFunction::Divide: return quotient_range(first, last);
    case IntFunction::Modulo: return remainder_range(first, last);
    case IntFunction::Abs: return magnitudes(first);
    default: break;
  }
  IntRange range{-infinity, -infinity};
  for (const BoundedTerm& operand : operands) {
    const IntRange bounds = toward(function, operand.bounds);
    range = {std::max(range.min, bounds.min), std::max(range.max, bounds.max)};
  }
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
      if (!var.alias_of.valid() && var.min != var.max) [[likely]] {
        *next++ = {term, {var.min, var.max}};
        continue;
      }
      has_changed = true;
    }
    *next++ = {term, space.bounds_of(term)};
  }
  // This may make terms, and so move those that are given.
  if (has_changed) {
    for (BoundedTerm& operand : operands) operand.term = space.value_of(operand.term);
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
                                                                  const BoundedTerms& operands) {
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

void narrow_operands(Workspace& space, IntFunction function, const BoundedTerms& operands,
                     IntRange result) {
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (!operands[i].term.is_var()) continue;
    const VarId var = operands[i].term.var();
    switch (function) {
      case IntFunction::Times:
        narrow_factor(space, var, space.bounds_of(operands[1 - i].term), result);
        break;
      case IntFunction::Abs: space.narrow(var, IntRange{-result.max, result.max}); break;
      case IntFunction::Min: space.narrow(var, IntRange{result.min, infinity}); break;
      case IntFunction::Max: space.narrow(var, IntRange{-infinity, result.max}); break;
      default: break;
    }
  }
}

void copy_terms(const BoundedTerms& operands, std::vector<Term>& terms) {
  terms.clear();
  for (const BoundedTerm& operand : operands) terms.push_back(operand.term);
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
  const Term result(space.new_int(range));
  if (operands.size() > 2) {
    operands = {result, store.make_private_array(operands)};
  } else {
    operands.push_back(result);
  }
  space.add_definition(primitive, key, result.var(), operands);
  return result;
}

void revise_function(Workspace& space, ConstraintId id) {
  const IntFunction function = function_of(space.store.primitive_of(id));
  const StoredCall call = decode(space.store, id);
  const VarId result = call.result.var();
  const std::size_t stored = call.operands.size();
  space.work += stored;

  BoundedTerms& operands = space.bounded_terms.revised;
  bool is_stale = false;
  if (read_operands(space, call.operands, operands)) {
    is_stale =
        stored <= longest_rekeyed &&
        std::ranges::any_of(decode(space.store, id).operands, [&](Term operand) {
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
  space.narrow_result(id, result, range_of(function, operands));
  if (space.store.is_live(id) && space.binds(id) && space.infers_bounds) {
    narrow_operands(space, function, operands, space.store.bounds(result));
  }
}

}  // namespace nanozinc::engine
