// Top-level declarations, constraints and the solve item.
#include <algorithm>

#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

constexpr std::size_t constraints_in_a_part = 32;

}  // namespace

// A later solve item may replace this one, so what makes its objective defined is not posted.
Node Lowerer::objective(const typed::Declaration& declaration) {
  const auto condition = [this](bool holds) {
    return Nodes{builtin("objective_condition", Context::Root, {boolean(holds)})};
  };
  Node defined = conditioned("objective_under_conditions", Context::Positive,
                             value(*declaration.value, Context::Positive));
  Node any_value = declaration.type.base == typed::Base::Float ? constant(0.0) : integer(0);
  return block(condition(true), attempt(defined, block(condition(false), any_value)));
}

Function Lowerer::initialiser(GlobalId id) {
  const typed::Declaration& declaration = checker_.global(id).declaration;
  const typed::Type& type = declaration.type;
  const Place place(*this, declaration.span);
  const auto declared_shape = [&] { return shape(type, declaration.domain, Context::Root); };

  Node initial;
  if (declaration.name == "_objective" && checker_.global(id).is_internal) {
    initial = objective(declaration);
  } else if (declaration.value != nullptr) {
    Node defined = value(*declaration.value, Context::Root);
    const Place at_value(*this, declaration.value->span);
    initial = conformed(defined, type, declaration.domain, Context::Root);
    initial = conditioned("without_conditions", Context::Root, initial);
    // An undefined variable makes the model unsatisfiable, where an undefined parameter is an
    // error.
    if (type.is_var) {
      initial = attempt(initial, builtin("placeholder", Context::Root, declared_shape()));
    }
  } else if (type.needs_a_value()) {
    initial = refusal(MissingValue::complaint(declaration.name));
  } else if (type.is_var || type.is_opt) {
    initial = partial_builtin("declare", Context::Root, declared_shape());
  } else {
    initial = builtin("annotation", Context::Root, {text(declaration.name)});
  }
  if (may_hold_variables(type)) {
    initial = builtin("pin", Context::Root, {initial, text(declaration.name)});
  }
  return finish(declaration.name, initial);
}

Function Lowerer::expression(const typed::Expr& expression) {
  const Place place(*this, expression.span);
  const Context context = may_hold_variables(expression.type) ? Context::Root : Context::Positive;
  return finish("expression",
                conditioned("without_conditions", context, value(expression, context)));
}

Function Lowerer::condition(const typed::Expr& expression) {
  const Place place(*this, expression.span);
  return finish("condition", attempt(truth(expression, {Context::Positive}), boolean(false)));
}

Node Lowerer::item_calls(const typed::ItemCalls& calls) {
  Nodes statements;
  statements.reserve(calls.items.size());
  std::span<const ItemArgument> rest = calls.arguments;
  Nodes arguments;
  for (const auto& [function, span] : calls.items) {
    const Place place(*this, span);
    arguments.clear();
    for (const ItemArgument each : rest.first(checker_.function(function).parameters.size()))
      arguments.push_back(each.is_global() ? global(each.global()) : integer(each.integer()));
    rest = rest.subspan(arguments.size());
    statements.push_back(call_variant({function, Context::Root, Variant::Form::Body}, arguments));
    statements.back().is_item = true;
  }
  return make(Op::Block, statements);
}

Node Lowerer::constraints(std::span<const typed::ExprPtr> conditions) {
  Nodes statements;
  for (const auto& constraint : conditions) {
    const Place place(*this, constraint->span);
    if (const auto* calls = constraint->as<typed::ItemCalls>()) {
      statements.push_back(item_calls(*calls));
      continue;
    }
    Node posted = attempt(post(*constraint), require(boolean(false)));
    posted = block({attempt(posted, boolean(false))}, builtin("propagate", Context::Root, {}));
    statements.push_back(
        branch(builtin("is_consistent", Context::Root, {}), posted, boolean(false)));
  }
  return block(statements, boolean(true));
}

Function Lowerer::items(typed::Items& items, std::size_t earlier_globals) {
  Nodes statements;
  Nodes later;
  for (const GlobalId id : items.globals) {
    const typed::Global& declared = checker_.global(id);
    if (declared.is_internal || declared.is_output_only) continue;
    const typed::Declaration& declaration = declared.declaration;
    const Place place(*this, declaration.span);
    statements.push_back(global(id));
    // An annotation may mention the variable that it is on, so it waits until that exists.
    if (!declaration.annotations.empty())
      later.push_back(annotated_variables(global(id), declaration, Context::Root));
    // The variable may have been made before it was given this value.
    if (id.index() < earlier_globals && declaration.type.is_var && declaration.value != nullptr) {
      Node same =
          builtin("eq", Context::Root, {global(id), value(*declaration.value, Context::Root)});
      later.push_back(attempt(require(same), require(boolean(false))));
    }
  }
  statements.insert(statements.end(), later.begin(), later.end());
  if (!statements.empty()) statements.push_back(builtin("propagate", Context::Root, {}));

  // The trees take far more memory than their bytecode, so a long model goes through in parts.
  std::span<typed::ExprPtr> rest = items.constraints;
  for (; rest.size() > constraints_in_a_part; rest = rest.subspan(constraints_in_a_part)) {
    Lowerer part(checker_, linker_);
    Node body = part.constraints(rest.first(constraints_in_a_part));
    Node& call = statements.emplace_back(make(Op::Call));
    call.name = "main";
    call.number = linker_.add(part.finish("main", body)).index();
    std::ranges::fill(rest.first(constraints_in_a_part), nullptr);
  }
  statements.push_back(constraints(rest));

  if (const auto& solve = items.solve) {
    const Place place(*this, solve->span);
    const auto set_solve_item = [&](const typed::Exprs& annotations) {
      Nodes arguments = {integer(static_cast<Int>(solve->goal)),
                         solve->objective.valid() ? global(solve->objective) : none()};
      for (Node& annotation : values(annotations, Context::Root)) arguments.push_back(annotation);
      return builtin("set_solve_item", Context::Root, arguments);
    };
    // Annotations may rely on bounds and conditions that a failed program no longer gives.
    Node annotated = set_solve_item(solve->annotations);
    statements.push_back(
        branch(builtin("is_consistent", Context::Root, {}), annotated, set_solve_item({})));
  }
  return finish("main", block(statements, boolean(true)));
}

Function lower_initialiser(GlobalId global, typed::Checker& checker, Linker& linker) {
  return Lowerer(checker, linker).initialiser(global);
}

Function lower_expression(const typed::Expr& expression, typed::Checker& checker, Linker& linker) {
  return Lowerer(checker, linker).expression(expression);
}

Function lower_condition(const typed::Expr& expression, typed::Checker& checker, Linker& linker) {
  return Lowerer(checker, linker).condition(expression);
}

Function lower_items(typed::Items& items, std::size_t earlier_globals, typed::Checker& checker,
                     Linker& linker) {
  return Lowerer(checker, linker).items(items, earlier_globals);
}

}  // namespace nanozinc::engine::micro
