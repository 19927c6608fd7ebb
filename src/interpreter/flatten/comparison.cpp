// Equality, order and membership on values of any type.
#include <algorithm>
#include <array>
#include <cmath>

#include "interpreter/flatten/flatten.hpp"

namespace nanozinc::engine::flatten {
namespace {

Literal set_call(Runtime& runtime, std::string_view name, const Value& left, const Value& right,
                 Context context) {
  const std::array arguments{to_term(runtime, left), to_term(runtime, right)};
  return runtime.builder().call(name, arguments, context);
}

Literal equal_sets(Runtime& runtime, const Value& variable, const Value& other, Context context) {
  Builder& builder = runtime.builder();
  if (!other.is_var() &&
      !other.as_set().is_subset_of(runtime.store().possible_members(variable.as_var()))) {
    return Literal::constant(false);
  }
  if (context != Context::Root) return set_call(runtime, "set_eq", variable, other, context);
  if (other.is_var()) {
    builder.unify(variable.as_var(), other.as_var());
  } else {
    builder.restrict_set(variable.as_var(), other.as_set(), other.as_set());
  }
  return Literal::constant(true);
}

Literal equal_options(Runtime& runtime, const Value& left, const Value& right, Context context) {
  const Literal left_occurs = occurrence_of(left);
  const Literal right_occurs = occurrence_of(right);
  if (left.is(Kind::Absent)) return !right_occurs;
  if (right.is(Kind::Absent)) return !left_occurs;
  const bool surely_occur = left_occurs.is_true() || right_occurs.is_true();
  Literal same = equal(runtime, content_of(left), content_of(right),
                       surely_occur ? context : weakened(context));
  if (!surely_occur) same = any_of(runtime, {!left_occurs, same}, context);
  return all_of(runtime, {equivalent(runtime, left_occurs, right_occurs, context), same}, context);
}

Literal equal_parts(Runtime& runtime, std::span<const Value> left, std::span<const Value> right,
                    Context context) {
  if (left.size() != right.size()) return Literal::constant(false);
  Scratch<Literal> literals;
  for (std::size_t i = 0; i < left.size(); ++i) {
    const Literal literal = equal(runtime, left[i], right[i], context);
    if (literal.is_false()) return literal;
    if (!literal.is_true()) literals.push_back(literal);
  }
  return all_of(runtime, span_of(literals), context);
}

Literal set_lies_in(Runtime& runtime, const Value& variable, const Value& set, Context context) {
  if (runtime.store().possible_members(variable.as_var()).is_subset_of(set.as_set())) {
    return Literal::constant(true);
  }
  const IntRangeSet allowed =
      runtime.store().possible_members(variable.as_var()).intersected_with(set.as_set());
  if (context != Context::Root) {
    return set_call(runtime, "set_subset", variable, Value::set(allowed), context);
  }
  runtime.builder().restrict_set(variable.as_var(), {}, allowed);
  return Literal::constant(true);
}

Literal variable_lies_in(Runtime& runtime, VarId var, const IntRangeSet& set, Context context) {
  if (context == Context::Root) runtime.seen_bounds.narrow(var, set.bounds());
  return runtime.builder().member(var, set, context);
}

Literal member_of_variable(Runtime& runtime, const Value& member, const Value& set,
                           Context context) {
  if (member.is_var()) return set_call(runtime, "set_in", member, set, context);
  const Store& store = runtime.store();
  const Int value = member.as_int();
  if (store.required_members(set.as_var()).contains(value)) return Literal::constant(true);
  if (!store.possible_members(set.as_var()).contains(value)) return Literal::constant(false);
  if (context != Context::Root) {
    return runtime.host.set_member ? runtime.host.set_member(set.as_var(), value)
                                   : set_call(runtime, "set_in", member, set, context);
  }
  runtime.builder().restrict_set(set.as_var(), {value, value}, IntRangeSet::all());
  return Literal::constant(true);
}

Value eq(Invocation& call) {
  return Value::literal(equal(call.runtime, call[0], call[1], call.context));
}

template <bool or_equal>
Value precedes(Invocation& call) {
  return Value::boolean(compare(call[0], call[1]) < (or_equal ? 1 : 0));
}

Value in(Invocation& call) {
  if (call[0].is(Kind::Int) && call[1].is(Kind::IntSet)) {
    return Value::boolean(call[1].as_set().contains(call[0].as_int()));
  }
  const Store& store = call.runtime.store();
  const Value member =
      resolved(store, is_bool(call[0]) ? as_integer(call.runtime, call[0]) : call[0]);
  const Value set = resolved(store, call[1]);
  return Value::literal(set.is_var() ? member_of_variable(call.runtime, member, set, call.context)
                                     : lies_in(call.runtime, member, set, call.context));
}

// (integer, least, greatest)
Value in_range(Invocation& call) {
  const IntRangeSet range(call[1].as_int(), call[2].as_int());
  const Value member = resolved(call.runtime.store(), call[0]);
  if (!member.is_var()) return Value::boolean(range.contains(member.as_int()));
  return Value::literal(variable_lies_in(call.runtime, member.as_var(), range, call.context));
}

Value not_in(Invocation& call) {
  if (call[0].is(Kind::IntVar) && call[1].is(Kind::IntSet)) {
    return Value::literal(call.runtime.builder().member(
        call[0].as_var(), call[1].as_set().complement(), call.context));
  }
  call.context = negated(call.context);
  return Value::literal(!in(call).as_literal());
}

// For a member of variable type, which may have been folded to a constant.
template <bool is_wanted>
Value float_in(Invocation& call) {
  const Context context = is_wanted ? call.context : negated(call.context);
  const Literal inside = float_lies_in(call.runtime, call[0], call[1], context);
  return Value::literal(is_wanted ? inside : !inside);
}

Value range(Invocation& call) {
  if (!is_float(call[0])) return Value::set({call[0].as_int(), call[1].as_int()});
  const FloatRange bounds{call[0].as_float(), call[1].as_float()};
  return bounds.empty() ? Value::set({}) : Value::float_set({bounds});
}

}  // namespace

Literal equal(Runtime& runtime, const Value& left, const Value& right, Context context) {
  if (left.is_identical(right)) return Literal::constant(true);
  const auto either = [&](Kind kind) { return left.is(kind) || right.is(kind); };
  if (either(Kind::Absent) || either(Kind::Optional)) {
    return equal_options(runtime, left, right, context);
  }
  if (either(Kind::Array) || either(Kind::Tuple)) {
    return equal_parts(runtime, left.parts(), right.parts(), context);
  }
  if (!left.is_var() && !right.is_var()) return Literal::constant(left == right);
  if (is_bool(left)) return equivalent(runtime, left.as_literal(), right.as_literal(), context);
  if (!is_set(left)) return compare_numbers(runtime, left, Relation::Equal, right, context);
  const Value first = resolved(runtime.store(), left);
  const Value second = resolved(runtime.store(), right);
  if (first.is_var()) return equal_sets(runtime, first, second, context);
  if (second.is_var()) return equal_sets(runtime, second, first, context);
  return Literal::constant(first == second);
}

Literal float_lies_in(Runtime& runtime, const Value& value, const Value& set, Context context) {
  const std::span<const FloatRange> ranges = set.as_float_set();
  if (ranges.empty()) return Literal::constant(false);
  const auto at_most = [&](const Value& left, const Value& right, Context inner) {
    return compare_numbers(runtime, left, Relation::LessEqual, right, inner);
  };
  Scratch<Literal> literals{at_most(Value::real(ranges.front().min), value, context),
                            at_most(value, Value::real(ranges.back().max), context)};
  for (std::size_t gap = 1; gap < ranges.size(); ++gap) {
    literals.push_back(any_of(runtime,
                              {at_most(value, Value::real(ranges[gap - 1].max), weakened(context)),
                               at_most(Value::real(ranges[gap].min), value, weakened(context))},
                              context));
  }
  return all_of(runtime, span_of(literals), context);
}

Literal lies_in(Runtime& runtime, const Value& value, const Value& set, Context context) {
  switch (value.kind()) {
    case Kind::Bool:
    case Kind::Int: return Literal::constant(set.as_set().contains(value.as_int()));
    case Kind::IntVar: return variable_lies_in(runtime, value.as_var(), set.as_set(), context);
    case Kind::BoolVar: {
      const bool takes_true = set.as_set().contains(1);
      if (takes_true == set.as_set().contains(0)) return Literal::constant(takes_true);
      return takes_true ? value.as_literal() : !value.as_literal();
    }
    case Kind::Float:
      return Literal::constant(std::ranges::any_of(set.as_float_set(), [&](FloatRange range) {
        return range.min <= value.as_float() && value.as_float() <= range.max;
      }));
    case Kind::FloatVar: return float_lies_in(runtime, value, set, context);
    case Kind::SetVar: return set_lies_in(runtime, value, set, context);
    case Kind::IntSet:
      return Literal::constant(value.as_set().empty() || value.as_set().is_subset_of(set.as_set()));
    default: break;
  }
  return Literal::constant(std::ranges::all_of(value.as_float_set(), [&](FloatRange inner) {
    return std::ranges::any_of(set.as_float_set(), [inner](FloatRange outer) {
      return outer.min <= inner.min && inner.max <= outer.max;
    });
  }));
}

BuiltinTable comparison_builtins() {
  static constexpr Builtin table[] = {
      {"eq", eq},       {"lt", precedes<false>},      {"le", precedes<true>},
      {"in", in},       {"in_range", in_range},       {"not_in", not_in},
      {"range", range}, {"float_in", float_in<true>}, {"float_not_in", float_in<false>},
  };
  return table;
}

}  // namespace nanozinc::engine::flatten
