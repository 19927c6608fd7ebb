// The state functions of restart predicates, in both the compiled and the incremental mode.
#include <nanozinc/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "interpreter/flatten/flatten.hpp"

namespace nanozinc::engine::flatten {
namespace {

bool is_compiled(Runtime& runtime, std::string_view function) {
  ++runtime.impure_calls;
  if (runtime.restart.mode() == RestartMode::None) {
    throw EvaluationError(
        fmt::format("`{}` has a meaning only in the predicate that `on_restart` names", function));
  }
  return runtime.restart.mode() == RestartMode::Compiled;
}

void leave_to_solver(Runtime& runtime, const std::string& name,
                     std::initializer_list<Value> values) {
  Scratch<Term> terms;
  for (const Value& value : values) terms.push_back(to_term(runtime, value));
  runtime.builder().post_call(runtime.store().predicate("fzn_on_restart_" + name), span_of(terms));
}

Value new_int(Runtime& runtime, Int min, Int max) {
  return Value::variable(runtime.builder().new_int({min, max}), VarType::Int);
}

// A free variable that can take every value that this one can.
Value new_like(Runtime& runtime, VarId var) {
  Builder& builder = runtime.builder();
  const Store& store = runtime.store();
  const VarType type = store.type_of(var);
  switch (type) {
    case VarType::Bool: return Value::variable(builder.new_bool(), type);
    case VarType::Int: return new_int(runtime, store.bounds(var).min, store.bounds(var).max);
    case VarType::Float: return Value::variable(builder.new_float(store.float_bounds(var)), type);
    case VarType::Set: break;
  }
  return Value::variable(builder.new_set(IntRangeSet(store.possible_members(var))), type);
}

Value recall_variable(Runtime& runtime, VarId var, bool is_solution) {
  RestartState& state = runtime.restart;
  if (state.mode() == RestartMode::Incremental) {
    Value known = is_solution ? state.solved_value(var, runtime.incumbent) : state.last_value(var);
    if (!known.is(Kind::None)) return known;
  }
  Value& answer = (is_solution ? state.answers.solved : state.answers.last)[var.index()];
  if (!answer.is(Kind::None)) return answer;
  const VarType type = runtime.store().type_of(var);
  const Value variable = Value::variable(var, type);
  answer = resolved(runtime.store(), variable);
  if (!answer.is_var()) return answer;
  answer = new_like(runtime, var);
  if (state.mode() == RestartMode::Compiled) {
    constexpr std::array types{"bool", "int", "float", "set"};
    leave_to_solver(runtime,
                    fmt::format("{}_{}", is_solution ? "sol" : "last_val",
                                types[static_cast<std::size_t>(type)]),
                    {variable, answer});
  }
  return answer;
}

Value recall(Runtime& runtime, const Value& value, bool is_solution) {
  if (value.is_var()) {
    Value answer = recall_variable(runtime, value.as_var(), is_solution);
    const bool is_negated = value.is(Kind::BoolVar) && value.as_literal().is_negated();
    return is_negated ? Value::literal(!answer.as_literal()) : answer;
  }
  std::vector<Value> parts;
  parts.reserve(value.parts().size());
  for (const Value& part : value.parts()) parts.push_back(recall(runtime, part, is_solution));
  return value.with_parts(std::move(parts));
}

Value sol(Invocation& call) {
  is_compiled(call.runtime, "sol");
  if (!call[0].is(Kind::Array)) return recall(call.runtime, call[0], true);
  RestartState::Answers& answers = call.runtime.restart.answers;
  if (!answers.array.is_identical(call[0])) {
    answers.solved_array = recall(call.runtime, call[0], true);
    answers.array = call[0];
  }
  return answers.solved_array;
}

Value last_val(Invocation& call) {
  is_compiled(call.runtime, "last_val");
  return recall(call.runtime, call[0], false);
}

// For a predicate that cannot be lifted, where there is no variable to stand in for a missing
// value.
Value known_last_val(Invocation& call) {
  Value value = last_val(call);
  return has_variables(value) ? call.undefined("`last_val` has no value yet") : value;
}

Value status(Invocation& call) {
  Runtime& runtime = call.runtime;
  if (!is_compiled(runtime, "status"))
    return Value::integer(static_cast<Int>(runtime.restart.status()));
  Value& answer = runtime.restart.answers.status;
  if (answer.is(Kind::None)) {
    answer = new_int(runtime, static_cast<Int>(RestartStatus::Start),
                     static_cast<Int>(RestartStatus::Opt));
    leave_to_solver(runtime, "status", {answer});
  }
  return answer;
}

Value complete(Invocation& call) {
  Runtime& runtime = call.runtime;
  const bool is_for_solver = is_compiled(runtime, "complete");
  Literal& marker = runtime.restart.completion;
  if (marker.is_constant()) {
    marker = Literal(runtime.builder().new_bool());
    runtime.store().pin(marker.var(), runtime.store().make_string("complete"));
    if (is_for_solver) leave_to_solver(runtime, "complete", {Value::literal(marker)});
  }
  return Value::literal(marker);
}

Value draw(Invocation& call, std::string_view builtin, std::span<const Value> arguments) {
  Invocation fixed{call.runtime, arguments, call.context};
  return find_builtin(builtin)(fixed);
}

Value uniform_between(Invocation& call, const Value& least, const Value& greatest) {
  Runtime& runtime = call.runtime;
  const Store& store = runtime.store();
  const bool is_for_solver = is_compiled(runtime, "uniform");
  if (!is_for_solver && (least.is_var() || greatest.is_var())) runtime.builder().propagate();
  const std::array ends{resolved(store, least), resolved(store, greatest)};
  const bool is_real = is_float(least);
  if (!ends[0].is_var() && !ends[1].is_var()) {
    if (compare(ends[0], ends[1]) > 0) return call.undefined("`uniform` of an empty range");
    if (!is_for_solver) return draw(call, is_real ? "uniform_float" : "uniform_int", ends);
  }
  if (!is_for_solver && ends[0] == ends[1]) return ends[0];

  Value result;
  if (is_real) {
    const FloatRange range{
        ends[0].is_var() ? store.float_bounds(ends[0].as_var()).min : ends[0].as_float(),
        ends[1].is_var() ? store.float_bounds(ends[1].as_var()).max : ends[1].as_float()};
    result = Value::variable(runtime.builder().new_float(range), VarType::Float);
  } else {
    result =
        new_int(runtime, ends[0].is_var() ? store.bounds(ends[0].as_var()).min : ends[0].as_int(),
                ends[1].is_var() ? store.bounds(ends[1].as_var()).max : ends[1].as_int());
  }
  if (is_for_solver) {
    leave_to_solver(runtime, is_real ? "uniform_float" : "uniform_int", {ends[0], ends[1], result});
  }
  return result;
}

Value uniform(Invocation& call) { return uniform_between(call, call[0], call[1]); }

// The member of a set variable whose rank among its members is drawn.
Value uniform_member_of_variable(Invocation& call, const Value& set) {
  Runtime& runtime = call.runtime;
  const IntRangeSet possible = runtime.store().possible_members(set.as_var());
  const Value one = Value::integer(1);
  std::vector<Value> counts{Value::integer(0)};
  std::vector<Value> members;
  for (const IntRange range : possible.ranges()) {
    for (Int member = range.min; member <= range.max; ++member) {
      const std::array arguments{runtime.store().make_int(member), Term(set.as_var())};
      const Literal inside = runtime.builder().call("set_in", arguments, Context::Mixed);
      counts.push_back(linear_value(runtime, {one, counts.back(), one, Value::literal(inside)}));
      members.push_back(Value::integer(member));
    }
  }
  const Value size = apply(runtime, IntFunction::Max, std::array{counts.back(), one});
  const Value rank = uniform_between(call, one, size);
  Value result = members.back();
  for (std::size_t i = members.size() - 1; i-- > 0;) {
    const Literal reached =
        compare_numbers(runtime, rank, Relation::LessEqual, counts[i + 1], Context::Mixed);
    result = choose(runtime, reached, members[i], result);
  }
  return result;
}

Value uniform_member(Invocation& call) {
  Runtime& runtime = call.runtime;
  const bool is_for_solver = is_compiled(runtime, "uniform");
  if (!is_for_solver && call[0].is_var()) runtime.builder().propagate();
  const Value set = resolved(runtime.store(), call[0]);
  if (set.is_var()) return uniform_member_of_variable(call, set);
  const IntRangeSet& members = set.as_set();
  if (members.empty()) return call.undefined("`uniform` of an empty set");
  if (!is_for_solver) return draw(call, "uniform_member", {&set, 1});
  if (members.is_range()) {
    return uniform_between(call, Value::integer(members.min()), Value::integer(members.max()));
  }
  runtime.check_array_size(members.size());
  std::vector<Value> listed;
  for (const IntRange range : members.ranges()) {
    for (Int member = range.min; member <= range.max; ++member)
      listed.push_back(Value::integer(member));
  }
  const Value position = uniform_between(call, Value::integer(1), Value::integer(members.size()));
  return element(runtime, position.as_var(), Value::array(std::move(listed)));
}

Value as_variables(Runtime& runtime, const Value& value, std::vector<VarId>& variables) {
  Builder& builder = runtime.builder();
  Value variable = value;
  if (is_bool(value) && (!value.is_var() || value.as_literal().is_negated())) {
    variable = Value::literal(Literal(builder.new_bool()));
    builder.post(equal(runtime, variable, value, Context::Root));
  } else if (value.is(Kind::Int)) {
    variable = new_int(runtime, value.as_int(), value.as_int());
  } else if (value.is(Kind::Float)) {
    variable =
        Value::variable(builder.new_float({value.as_float(), value.as_float()}), VarType::Float);
  } else if (value.is(Kind::IntSet)) {
    variable = Value::variable(builder.new_set(value.as_set()), VarType::Set);
    builder.restrict_set(variable.as_var(), value.as_set(), value.as_set());
  } else if (!value.is_var()) {
    std::vector<Value> parts;
    for (const Value& part : value.parts()) parts.push_back(as_variables(runtime, part, variables));
    return value.with_parts(std::move(parts));
  }
  variables.push_back(variable.as_var());
  return variable;
}

// The value of a `let` declaration, as variables that later restarts can ask about.
Value state_variable(Invocation& call) {
  Runtime& runtime = call.runtime;
  if (runtime.restart.mode() != RestartMode::Incremental) return call[0];
  std::vector<VarId> variables;
  Value result = as_variables(runtime, call[0], variables);
  const Term owner = runtime.store().make_string("state");
  for (const VarId var : variables) runtime.store().pin(var, owner);
  runtime.restart.identify(runtime.call_path(), variables);
  return result;
}

Value is_maximizing(Invocation& call) {
  ++call.runtime.impure_calls;
  return Value::boolean(call.runtime.store().solve_item().goal == Goal::Maximize);
}

}  // namespace

BuiltinTable restart_builtins() {
  static constexpr Builtin table[] = {
      {"status", status},
      {"last_val", known_last_val},
      {"complete", complete},
      {"lifted_status", status},
      {"lifted_sol", sol},
      {"lifted_last_val", last_val},
      {"lifted_uniform_int", uniform},
      {"lifted_uniform_float", uniform},
      {"lifted_uniform_member", uniform_member},
      {"state_variable", state_variable},
      {"is_maximizing", is_maximizing},
  };
  return table;
}

}  // namespace nanozinc::engine::flatten
