// Builtins that read what the store knows about variables.
#include <nanozinc/error.hpp>

#include <algorithm>
#include <cmath>

#include "interpreter/builtins/tables.hpp"
#include "interpreter/runtime.hpp"
#include "store/store.hpp"

namespace nanozinc::engine {
namespace {

/// An option's value, whether or not it occurs.
const Value& payload_of(const Value& value) {
  return value.is(Kind::Optional) ? value.parts()[1] : value;
}

/// The store, for a call that depends on the state of a variable.
const Store& consult(Invocation& call) {
  if (!call.keeps_purity) ++call.runtime.domain_reads;
  return call.runtime.store();
}

/// Any bounds hold for an absent value, so it gets harmless ones.
IntRange int_bounds(Invocation& call, const Value& option) {
  const Value& value = payload_of(option);
  if (value.is(Kind::Absent)) return {0, 0};
  if (!value.is_var()) return {value.as_int(), value.as_int()};
  if (value.is(Kind::IntVar)) {
    const IntRange now = consult(call).bounds(value.as_var());
    return call.keeps_purity ? now : call.runtime.seen_bounds.show(value.as_var(), now);
  }
  const Literal literal = consult(call).resolve(value.as_literal());
  return {literal.is_true() ? 1 : 0, literal.is_false() ? 0 : 1};
}

FloatRange float_bounds(Invocation& call, const Value& option) {
  const Value& value = payload_of(option);
  if (value.is(Kind::Absent)) return {0, 0};
  if (!value.is_var()) return {value.as_float(), value.as_float()};
  return consult(call).float_bounds(value.as_var());
}

enum class End : std::uint8_t { Lower, Upper };

template <End Which, typename Range>
auto end_of(Range range) {
  return Which == End::Lower ? range.min : range.max;
}

template <End Which>
Value int_bound(Invocation& call, const Value& value) {
  return Value::integer(end_of<Which>(int_bounds(call, value)));
}

template <End Which>
Value float_bound(Invocation& call, const Value& value) {
  return Value::real(end_of<Which>(float_bounds(call, value)));
}

template <End Which>
Value set_bound(Invocation& call, const Value& value) {
  if (!value.is_var()) return value;
  const Store& store = consult(call);
  return Value::set(Which == End::Lower ? store.required_members(value.as_var())
                                        : store.possible_members(value.as_var()));
}

/// Of one value, or of each element of an array.
template <Value (*Bound)(Invocation&, const Value&)>
Value bound(Invocation& call) {
  if (!call[0].is(Kind::Array)) return Bound(call, call[0]);
  std::vector<Value> bounds;
  bounds.reserve(call[0].parts().size());
  for (const Value& element : call[0].parts()) bounds.push_back(Bound(call, element));
  return call[0].with_parts(std::move(bounds));
}

/// The least range that holds every element that may occur.
template <typename Range>
Range hull(Invocation& call, Range (*bounds_of)(Invocation&, const Value&)) {
  Range hull;
  for (const Value& element : call[0].parts()) {
    if (element.is(Kind::Absent)) continue;
    const Range bounds = bounds_of(call, element);
    hull = hull.empty() ? bounds
                        : Range{std::min(hull.min, bounds.min), std::max(hull.max, bounds.max)};
  }
  return hull;
}

template <typename Range>
Range array_bounds(Invocation& call, Range (*bounds_of)(Invocation&, const Value&)) {
  if (call[0].parts().empty()) throw EvaluationError("an empty array has no bounds");
  const Range bounds = hull(call, bounds_of);
  return bounds.empty() ? Range{0, 0} : bounds;
}

template <End Which>
Value int_array_bound(Invocation& call) {
  return Value::integer(end_of<Which>(array_bounds(call, int_bounds)));
}

template <End Which>
Value float_array_bound(Invocation& call) {
  return Value::real(end_of<Which>(array_bounds(call, float_bounds)));
}

Value dom_bounds_array(Invocation& call) {
  const IntRange bounds = hull(call, int_bounds);
  return Value::set({bounds.min, bounds.max});
}

IntRangeSet domain_of(Invocation& call, const Value& option) {
  const Value& value = payload_of(option);
  if (value.is(Kind::Absent)) return {};
  if (value.is(Kind::IntVar)) return consult(call).domain(value.as_var());
  const IntRange bounds = int_bounds(call, value);
  return {bounds.min, bounds.max};
}

Value dom(Invocation& call) { return Value::set(domain_of(call, call[0])); }

Value dom_array(Invocation& call) {
  std::vector<IntRange> ranges;
  for (const Value& element : call[0].parts()) {
    const IntRangeSet domain = domain_of(call, element);
    for (const IntRange& range : domain.ranges()) {
      // Most arrays have one domain throughout.
      if (ranges.empty() || ranges.back() != range) ranges.push_back(range);
    }
  }
  return Value::set(IntRangeSet::of_ranges(std::move(ranges)));
}

Value has_bounds(Invocation& call) {
  const Value& value = payload_of(call[0]);
  if (value.is(Kind::Float) || value.is(Kind::FloatVar)) {
    const FloatRange bounds = float_bounds(call, value);
    return Value::boolean(std::isfinite(bounds.min) && std::isfinite(bounds.max));
  }
  if (value.is(Kind::IntSet) || value.is(Kind::SetVar)) {
    return Value::boolean(set_bound<End::Upper>(call, value).as_set().is_finite());
  }
  const IntRange bounds = int_bounds(call, value);
  return Value::boolean(is_finite(bounds.min) && is_finite(bounds.max));
}

bool all_fixed(Invocation& call, const Value& value) {
  if (value.is_var()) return consult(call).is_fixed(value.as_var());
  if (value.is(Kind::Optional) && consult(call).resolve(value.parts()[0].as_literal()).is_false()) {
    return true;
  }
  return std::ranges::all_of(value.parts(),
                             [&](const Value& part) { return all_fixed(call, part); });
}

Value is_fixed(Invocation& call) { return Value::boolean(all_fixed(call, call[0])); }

Value fix(Invocation& call) {
  if (!all_fixed(call, call[0])) {
    throw EvaluationError("the value is not fixed yet; is_fixed tells whether it is");
  }
  return with_fixed_resolved(call.runtime.store(), call[0]);
}

bool are_same(Invocation& call, const Value& left, const Value& right) {
  if (left.kind() != right.kind()) return false;
  if (left.is(Kind::BoolVar)) {
    return consult(call).resolve(left.as_literal()) == consult(call).resolve(right.as_literal());
  }
  if (left.is_var()) {
    const Store& store = consult(call);
    return store.representative(left.as_var()) == store.representative(right.as_var());
  }
  if (!has_variables(left)) return left == right;
  return std::ranges::equal(left.parts(), right.parts(),
                            [&](const Value& a, const Value& b) { return are_same(call, a, b); });
}

Value is_same(Invocation& call) {
  const Store& store = call.runtime.store();
  return Value::boolean(
      are_same(call, with_fixed_resolved(store, call[0]), with_fixed_resolved(store, call[1])));
}

/// (option, stand-in for a value that is known to be absent)
Value payload(Invocation& call) { return call[0].is(Kind::Absent) ? call[1] : payload_of(call[0]); }

constexpr Builtin reflection_table[] = {
    {"lb", bound<int_bound<End::Lower>>},
    {"ub", bound<int_bound<End::Upper>>},
    {"float_lb", bound<float_bound<End::Lower>>},
    {"float_ub", bound<float_bound<End::Upper>>},
    {"set_lb", bound<set_bound<End::Lower>>},
    {"set_ub", bound<set_bound<End::Upper>>},
    {"lb_array", int_array_bound<End::Lower>},
    {"ub_array", int_array_bound<End::Upper>},
    {"float_lb_array", float_array_bound<End::Lower>},
    {"float_ub_array", float_array_bound<End::Upper>},
    {"dom", dom},
    {"dom_array", dom_array},
    {"dom_bounds_array", dom_bounds_array},
    {"has_bounds", has_bounds},
    {"is_fixed", is_fixed},
    {"fix", fix},
    {"is_same", is_same},
    {"payload", payload},
};

}  // namespace

BuiltinTable reflection_builtins() { return reflection_table; }

}  // namespace nanozinc::engine
