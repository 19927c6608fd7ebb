// Functions, specialised for the context of their calls.
#include <algorithm>

#include "microzinc/invariants.hpp"
#include "microzinc/lowerer.hpp"
#include "microzinc/repeated_reads.hpp"

namespace nanozinc::engine::micro {
namespace {

using Form = Variant::Form;

bool has_local_constraints(const typed::Expr& body) {
  if (const auto* conditional = body.as<typed::Conditional>()) {
    return has_local_constraints(*conditional->then_branch) ||
           has_local_constraints(*conditional->else_branch);
  }
  const auto* let = body.as<typed::Let>();
  const auto is_on_variables = [](const auto& item) {
    const auto* declaration = std::get_if<typed::Declaration>(&item);
    return (declaration != nullptr ? declaration->type : std::get<1>(item)->type).is_var;
  };
  return let != nullptr &&
         (std::ranges::any_of(let->items, is_on_variables) || has_local_constraints(*let->body));
}

// One version serves wherever the context makes no difference to the body.
Context context_of_body(const typed::Function& function, Context context) {
  if (!may_hold_variables(function.result)) {
    const bool posts = context == Context::Root && !is_boolean(function.result) &&
                       function.body != nullptr && has_local_constraints(*function.body);
    return posts ? Context::Root : Context::Positive;
  }
  return function.promise_total && !is_boolean(function.result) ? Context::Root : context;
}

bool declares_variables(const Node& node) {
  return (node.op == Op::Builtin && node.name == "declare") ||
         std::ranges::any_of(node.operands, declares_variables);
}

bool calls(const Node& node, ProcedureId procedure) {
  return (node.op == Op::Call && node.number == Int{procedure.index()}) ||
         std::ranges::any_of(node.operands,
                             [procedure](const Node& each) { return calls(each, procedure); });
}

bool works_on_integers_alone(const typed::Function& function) {
  const auto is_integer = [](const typed::Type& type) {
    return !type.is_var && (type.is_plain(typed::Base::Int) || type.is_plain(typed::Base::Bool));
  };
  return is_integer(function.result) &&
         std::ranges::all_of(function.parameters, is_integer, &typed::Declaration::type);
}

}  // namespace

Node Lowerer::call(const typed::Call& call, Context context) {
  const typed::Function& function = checker_.function(call.function);
  Nodes arguments = may_hold_variables(function.result) ? values(call.arguments, context)
                                                        : inspected(call.arguments, context);
  if (auto node = inlined_call(function, arguments)) return *node;
  // A reified version may well be written in terms of the predicate that it reifies.
  const bool is_own_reification =
      function.body != nullptr && context != Context::Root &&
      (function_name_ == function.name + "_reif" || function_name_ == function.name + "_imp");
  return call_variant({call.function, context_of_body(function, context),
                       is_own_reification ? Form::Body : Form::Call},
                      arguments);
}

Node Lowerer::call_variant(const Variant& variant, NodeList arguments) {
  const typed::Function& function = checker_.function(variant.function);
  Node node = make(Op::Call, arguments);
  node.name = function.name;
  node.number = linker_.procedure_for(variant).index();
  const bool is_root = variant.context == Context::Root;
  if (!is_boolean(function.result) || is_root) node.may_fail = true;
  if (!is_boolean(function.result) && !is_root && may_hold_variables(function.result)) {
    node.may_condition = true;
  }
  return node;
}

Function Lowerer::variant(const Variant& variant) {
  const typed::Function& function = checker_.function(variant.function);
  const Place place(*this, function.span);
  function_name_ = function.name;
  for (const typed::Declaration& parameter : function.parameters) declare_local(parameter.local);

  Node body;
  if (function.is_item_pattern) {
    body = constraints({&function.body, 1});
  } else if (function.is_repeated_condition) {
    body = truth(*function.body, {variant.context, variant.form == Form::Negated});
  } else if (variant.form == Form::Posted) {
    const Variant called{variant.function, context_of_body(function, Context::Root), Form::Call};
    Node posted = block({require(call_variant(called, parameters(function)))}, boolean(true));
    body = attempt(posted, block({require(boolean(false))}, boolean(false)));
  } else if (variant.form == Form::Assumed) {
    const Variant called{variant.function, Context::Positive, Form::Call};
    body = attempt(call_variant(called, parameters(function)), boolean(false));
  } else {
    body = variant.form == Form::Call ? call_form(variant, function)
                                      : body_form(function, variant.context);
  }
  // A decomposition may run long after the constraint that it belongs to.
  if (variant.form == Form::Body) body = attempt(body, boolean(false));
  Function lowered = finish(function.name, body);
  lowered.context = variant.context;
  lowered.parameter_count = function.parameters.size();
  lowered.is_impure = function.is_impure;
  lowered.is_item_pattern = function.is_item_pattern;
  lowered.is_shareable = function.result.is_var && !function.is_impure &&
                         (variant.context != Context::Root || !is_boolean(function.result));
  lowered.may_repeat = !function.is_impure && variant.context != Context::Root &&
                       works_on_integers_alone(function) &&
                       calls(lowered.body, linker_.procedure_for(variant));
  return lowered;
}

Node Lowerer::call_form(const Variant& variant, const typed::Function& function) {
  const bool is_predicate = is_boolean(function.result) && function.result.is_var;
  if (is_predicate && variant.context != Context::Root) {
    if (auto node = reified_call(variant, function)) return *node;
  }
  if (!is_predicate || variant.context != Context::Root || function.body == nullptr ||
      !function.name.starts_with("fzn_")) {
    return body_form(function, variant.context);
  }
  const ProcedureId decomposition =
      linker_.procedure_for({variant.function, Context::Root, Form::Body});
  Nodes arguments = {text(function.name), text(signature_of(function)),
                     integer(decomposition.index())};
  for (Node& parameter : parameters(function)) arguments.push_back(parameter);
  return branch(builtin("keep_whole", Context::Root, arguments), boolean(true),
                call_variant({variant.function, Context::Root, Form::Body}, parameters(function)));
}

Node Lowerer::body_form(const typed::Function& function, Context context) {
  Nodes statements;
  for (const typed::Declaration& parameter : function.parameters) {
    if (!constrains(parameter.domain)) continue;
    const Place place(*this, parameter.span);
    statements.push_back(
        conformed(read(locals_.at(parameter.local)), parameter.type, parameter.domain, context));
  }
  const bool is_var = may_hold_variables(function.result);
  Node result;
  if (function.body == nullptr) {
    result = solver_call(function, context);
  } else if (!is_boolean(function.result)) {
    result =
        conformed(value(*function.body, context), function.result, function.result_domain, context);
  } else if (function.promise_total && context != Context::Root) {
    result = total_truth(*function.body, context);
  } else {
    result = truth(*function.body, {is_var ? context : Context::Mixed});
  }
  Node body = block(statements, result);
  if (!is_var) body = conditioned("without_conditions", context, body);
  return is_boolean(function.result) ? guarded(body, {context}) : body;
}

// What leads up to the result is posted, and only the result depends on the context.
Node Lowerer::total_truth(const Expr& expression, Context context) {
  auto node = through_control(expression, Context::Root,
                              [&](const Expr& result) { return total_truth(result, context); });
  return node ? *node : truth(expression, {context});
}

Node Lowerer::solver_call(const typed::Function& function, Context context) {
  if (!function.result.is_var) return refusal("`" + function.name + "` has no body");
  Nodes arguments = parameters(function);
  if (is_boolean(function.result)) {
    if (context != Context::Root) {
      return refusal("`" + function.name +
                     "` is used in a reified context, but has neither a body " +
                     "nor a reified version `" + function.name + "_reif`");
    }
    arguments.insert(arguments.begin(), text(function.name));
    return builtin("solver_call", context, arguments);
  }
  // A function without a body is a predicate with its result as one more argument.
  Nodes statements;
  const Node result = named(
      partial_builtin("declare", context, shape(function.result, function.result_domain, context)),
      statements);
  arguments.insert(arguments.begin(), text(function.name));
  arguments.push_back(result);
  statements.push_back(context == Context::Root
                           ? require(builtin("solver_call", context, arguments))
                           : refusal("`" + function.name + "` has no body, and cannot be reified"));
  return block(statements, result);
}

std::optional<Node> Lowerer::reified_call(const Variant& variant, const typed::Function& function) {
  std::optional<typed::FunctionId> reified;
  if (variant.context == Context::Positive)
    reified = checker_.find_reified(variant.function, "_imp");
  if (!reified) reified = checker_.find_reified(variant.function, "_reif");
  if (!reified) return std::nullopt;

  Nodes arguments = parameters(function);
  const typed::Function& version = checker_.function(*reified);
  Node node;
  if (version.body == nullptr && version.name.ends_with("_reif") &&
      !version.name.starts_with("fzn_")) {
    arguments.insert(arguments.begin(), text(function.name));
    node = builtin("solver_call", variant.context, arguments);
  } else {
    Nodes statements;
    const Node holds = named(
        builtin("declare", Context::Root, shape(function.result, {}, Context::Root)), statements);
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const typed::Type& wanted = version.parameters[i].type;
      if (wanted.base == function.parameters[i].type.base) continue;
      arguments[i] = builtin("coerce", Context::Root, {arguments[i], coercion_target(wanted)});
    }
    arguments.push_back(holds);
    statements.push_back(require(call_variant({*reified, Context::Root, Form::Call}, arguments)));
    node = attempt(block(statements, holds), boolean(false));
  }
  if (function.body == nullptr) return node;
  // The body gives a constant on constants, as output needs, if it makes no variable of its own.
  Node body = body_form(function, variant.context);
  if (declares_variables(body)) return node;
  return branch(builtin("all_fixed", variant.context, parameters(function)), body, node);
}

Nodes Lowerer::parameters(const typed::Function& function) {
  Nodes reads;
  for (std::size_t i = 0; i < function.parameters.size(); ++i) reads.push_back(read(Local(i)));
  return reads;
}

Function Lowerer::finish(std::string name, Node body) {
  Function function;
  function.name = std::move(name);
  function.span = span_;
  function.local_count = local_count_;
  function.body = body;
  function.arena = std::move(arena_);
  if (has_loops_) {
    remember_invariants(function);
    keep_repeated_reads(function);
  }
  return function;
}

Function lower_variant(const Variant& variant, typed::Checker& checker, Linker& linker) {
  return Lowerer(checker, linker).variant(variant);
}

}  // namespace nanozinc::engine::micro
