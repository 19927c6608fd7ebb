// Calls of builtins whose result is wanted as a value.
#include <algorithm>

#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

bool reads_domains(std::string_view name) {
  constexpr std::string_view names[] = {
      "lb",       "ub",       "lb_array",       "ub_array",       "float_lb",
      "float_ub", "dom",      "float_lb_array", "float_ub_array", "dom_bounds",
      "fix",      "is_fixed", "has_bounds",     "is_same"};
  return std::ranges::find(names, name) != std::end(names);
}

bool is_linear(std::string_view name) {
  return name == "plus" || name == "minus" || name == "negate" || name == "sum";
}

std::optional<Op> arithmetic_operator(std::string_view name) {
  if (name == "plus") return Op::Add;
  if (name == "minus") return Op::Subtract;
  if (name == "times") return Op::Multiply;
  if (name == "div" || name == "divide") return Op::Divide;
  if (name == "mod") return Op::Modulo;
  return std::nullopt;
}

}  // namespace

Node Lowerer::builtin_call(const Expr& expression, const typed::BuiltinCall& call,
                           Context context) {
  const std::string_view name = call.name;
  const typed::Exprs& arguments = call.arguments;
  if (name.starts_with("lifted_"))
    return partial_builtin(name, context, values(arguments, context));
  if (name == "bool2int" || name == "int2float") {
    return coercion(*arguments[0], expression.type, context);
  }
  if (name == "default") return fallback(expression, arguments, context);
  if (name == "defer_output") return deferred_output(arguments, context);
  if (name == "sol") return in_incumbent(*arguments[0]);
  if (name == "deopt") return deopt(*arguments[0], context);
  if (!may_hold_variables(expression.type)) {
    if (auto node = parameter_arithmetic(expression, call, context)) return *node;
    Node node = partial_builtin(name, context, inspected(arguments, context));
    // A library function that reads domains gives an answer that stays right as they shrink.
    node.keeps_purity = reads_domains(name) && span_.file != nullptr && span_.file->is_library;
    return node;
  }
  const bool is_scaling =
      name == "times" && !(arguments[0]->type.is_var && arguments[1]->type.is_var);
  if (is_linear(name) || is_scaling) return linear(expression, context);
  Nodes operands = values(arguments, context);
  if (name == "div" || name == "mod" || name == "divide") {
    if (arguments[1]->type.is_var) return conditional_builtin(name, context, operands);
  } else if (name == "times" || name == "abs" || name == "min" || name == "max" ||
             name == "occurs" || name == "make_optional") {
    return builtin(name, context, operands);
  }
  return partial_builtin(name, context, operands);
}

std::optional<Node> Lowerer::parameter_arithmetic(const Expr& expression,
                                                  const typed::BuiltinCall& call, Context context) {
  const typed::Exprs& arguments = call.arguments;
  if (call.name == "range") return builtin("range", context, values(arguments, context));
  if (call.name == "sum" && is_float(expression.type)) return linear(expression, context);
  if (!is_integer(expression.type) && !is_float(expression.type)) return std::nullopt;
  if (const auto op = arithmetic_operator(call.name)) {
    const Node left = value(*arguments[0], context);
    Node result = arithmetic(*op, left, value(*arguments[1], context));
    if (is_float(expression.type)) result.is_on_floats = true;
    return result;
  }
  if (is_float(expression.type)) return std::nullopt;
  if (call.name == "negate") {
    Node operand = value(*arguments[0], context);
    if (const Int* number = operand.as_integer()) return integer(-*number);
    return builtin("negate", context, {operand});
  }
  if (call.name != "sum") return std::nullopt;
  const auto each = [&](const Expr& element) { return yield(value(element, context)); };
  const auto whole = [&](const Expr& array) {
    return each_value(array, context, [this](Node element) { return yield(element); });
  };
  return gather(Gathering::Sum, elements(*arguments[0], context, each, whole));
}

Node Lowerer::deopt(const Expr& option, Context context) {
  Nodes arguments = {value(option, context)};
  if (!option.type.is_var) return partial_builtin("deopt", context, arguments);
  if (option.type.is_set) {
    arguments.push_back(builtin("range", context, {integer(1), integer(0)}));
  } else if (option.type.base == typed::Base::Bool) {
    arguments.push_back(boolean(false));
  } else {
    arguments.push_back(option.type.base == typed::Base::Float ? constant(0.0) : integer(0));
  }
  return builtin("deopt", context, arguments);
}

Node Lowerer::fallback(const Expr& expression, const typed::Exprs& arguments, Context context) {
  const Expr& wanted = *arguments[0];
  // Any other Boolean is false where it is undefined, and so never needs the fallback.
  const auto first = [&] {
    const bool is_lookup = wanted.as<typed::ArrayAccess>() || wanted.as<typed::FieldAccess>() ||
                           arguments_of(wanted, "deopt");
    return is_lookup ? bare_value(wanted, Context::Mixed) : value(wanted, Context::Mixed);
  };
  if (!expression.type.is_var) {
    Nodes statements;
    const Node candidate = named(attempt(first(), none()), statements);
    Node choice = branch(builtin("is_present", context, {candidate}), candidate,
                         value(*arguments[1], context));
    return block(statements, choice);
  }
  const Context inner = weakened(context);
  Node first_branch = yield_branch(first, Context::Mixed);
  Node second_branch = yield_branch([&] { return value(*arguments[1], inner); }, inner);
  Node node =
      gather(Gathering::Collect, block({first_branch}, second_branch), "otherwise", context);
  node.may_fail = true;
  node.may_condition = context != Context::Root;
  return node;
}

Node Lowerer::deferred_output(const typed::Exprs& arguments, Context context) {
  const auto& closure = *arguments[1]->as<typed::Call>();
  const ProcedureId procedure = linker_.procedure_for({closure.function, Context::Positive});
  Nodes operands = {value(*arguments[0], context), integer(procedure.index())};
  for (const auto& local : closure.arguments) operands.push_back(reference(*local, context));
  return builtin("defer_output", context, operands);
}

Node Lowerer::in_incumbent(const Expr& expression) {
  const bool outer = std::exchange(reads_incumbent_, true);
  Node node =
      conditioned("ignoring_conditions", Context::Positive, value(expression, Context::Positive));
  reads_incumbent_ = outer;
  if (node.op == Op::Builtin && node.name == "sol") return node;
  return builtin("sol", Context::Root, {node});
}

Nodes Lowerer::inspected(const typed::Exprs& arguments, Context context) {
  Nodes lowered;
  lowered.reserve(arguments.size());
  for (const auto& argument : arguments) {
    if (!may_hold_variables(argument->type)) {
      lowered.push_back(value(*argument, context));
      continue;
    }
    lowered.push_back(
        conditioned("ignoring_conditions", Context::Positive, value(*argument, Context::Positive)));
  }
  return lowered;
}

}  // namespace nanozinc::engine::micro
