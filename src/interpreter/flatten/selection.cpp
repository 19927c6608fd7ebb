// Conditionals on variables, and `default`.
#include "interpreter/flatten/flatten.hpp"

namespace nanozinc::engine::flatten {
namespace {

Literal choose_literal(Runtime& runtime, Literal condition, Literal if_true, Literal if_false,
                       Context context) {
  if (if_true == if_false) return if_true;
  if (if_true.is_true()) return any_of(runtime, {condition, if_false}, context);
  if (if_false.is_true()) return any_of(runtime, {!condition, if_true}, context);
  if (if_true.is_false()) return all_of(runtime, {!condition, if_false}, context);
  if (if_false.is_false()) return all_of(runtime, {condition, if_true}, context);
  return all_of(runtime,
                {any_of(runtime, {!condition, if_true}, context),
                 any_of(runtime, {condition, if_false}, context)},
                context);
}

// A branch is a value and whether it is defined; the value is none if it never is.
Value select_branch(Invocation& call, Literal condition, std::span<const Value> if_true,
                    std::span<const Value> if_false) {
  Runtime& runtime = call.runtime;
  const Literal first = if_true[1].as_literal();
  const Literal second = if_false[1].as_literal();
  const Literal defined = condition.is_constant()
                              ? (condition.is_true() ? first : second)
                              : choose_literal(runtime, condition, first, second, call.context);
  if (!runtime.require(defined, call.context)) {
    return call.undefined("the branch that is taken is undefined");
  }
  if (if_true[0].is(Kind::None)) return if_false[0];
  if (if_false[0].is(Kind::None)) return if_true[0];
  return choose(runtime, condition, if_true[0], if_false[0]);
}

// (condition, branch, branch)
Value select(Invocation& call) {
  return select_branch(call, call[0].as_literal(), call.arguments.subspan(1, 2),
                       call.arguments.subspan(3, 2));
}

// (branch, branch): the first where it is defined and occurs, and else the second.
Value otherwise(Invocation& call) {
  const Literal usable =
      all_of(call.runtime, {call[1].as_literal(), occurrence_of(call[0])}, Context::Mixed);
  const Value first[] = {usable.is_false() ? Value() : content_of(call[0]), Value::boolean(true)};
  return select_branch(call, usable, first, call.arguments.subspan(2, 2));
}

}  // namespace

Value choose(Runtime& runtime, Literal condition, const Value& if_true, const Value& if_false) {
  condition = runtime.store().resolve(condition);
  if (condition.is_constant()) return condition.is_true() ? if_true : if_false;
  if (condition.is_negated()) return choose(runtime, !condition, if_false, if_true);
  if (if_true == if_false) return if_true;

  const auto either = [&](Kind kind) { return if_true.is(kind) || if_false.is(kind); };
  if (either(Kind::Absent) || either(Kind::Optional)) {
    const Value& first = content_of(if_true.is(Kind::Absent) ? if_false : if_true);
    const Value& second = content_of(if_false.is(Kind::Absent) ? if_true : if_false);
    return Value::optional(choose_literal(runtime, condition, occurrence_of(if_true),
                                          occurrence_of(if_false), Context::Mixed),
                           choose(runtime, condition, first, second));
  }
  if (is_bool(if_true)) {
    return Value::literal(choose_literal(runtime, condition, if_true.as_literal(),
                                         if_false.as_literal(), Context::Mixed));
  }
  const Value one = Value::integer(1);
  const Value taken = Value::literal(condition);
  if (if_true.is(Kind::Int) && if_false.is(Kind::Int)) {
    const Value step = Value::integer(checked_subtract(if_true.as_int(), if_false.as_int()));
    return linear_value(runtime, {step, taken, one, if_false});
  }
  const Value position = linear_value(runtime, {one, taken, one, one});
  if (!position.is_var()) return position.as_int() == 2 ? if_true : if_false;
  return element(runtime, position.as_var(), Value::array({if_false, if_true}));
}

BuiltinTable selection_builtins() {
  static constexpr Builtin table[] = {{"select", select}, {"otherwise", otherwise}};
  return table;
}

}  // namespace nanozinc::engine::flatten
