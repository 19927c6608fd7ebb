// Boolean expressions in their contexts, with negation pushed inward and undefinedness made false.
#include <algorithm>

#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

const typed::Expr* totally_defined_variable(const typed::Annotated& annotated) {
  for (const auto& annotation : annotated.annotations) {
    const auto* term = annotation->as<typed::AnnotationTerm>();
    if (term != nullptr && term->name == "mzn_total_definition") return term->arguments[0].get();
  }
  return nullptr;
}

bool is_for_the_solver(const typed::ExprPtr& annotation) {
  const auto* term = annotation->as<typed::AnnotationTerm>();
  if (term == nullptr) return annotation->type.base == typed::Base::Annotation;
  const std::string& name = term->name;
  return !name.starts_with("mzn_") && !name.starts_with("ctx_") && !name.starts_with("promise_") &&
         name != "maybe_partial" && name != "no_cse" && name != "defines_var";
}

}  // namespace

Node Lowerer::truth(const Expr& expression, Demand demand) {
  const Place place(*this, expression.span);
  checker_.stop_poll().step();
  const bool outer = is_under_posted_negation_;
  is_under_posted_negation_ = outer || (demand.context == Context::Root && demand.negate);
  Node node = truth_by_form(expression, demand);
  is_under_posted_negation_ = outer;
  if (outer && demand.own() == Context::Root) return attempt(node, boolean(false));
  return node;
}

Node Lowerer::truth_by_form(const Expr& expression, Demand demand) {
  if (const Expr& body = spelt_out(expression); &body != &expression) {
    if (demand.context == Context::Root || reads_incumbent_) return truth(body, demand);
    const auto form = demand.negate ? Variant::Form::Negated : Variant::Form::Call;
    return call_variant({expression.as<typed::Call>()->function, demand.context, form}, {});
  }
  const bool takes_variable = demand.context != Context::Mixed || demand.takes_variable;
  const bool is_var = takes_variable ? may_vary(expression) : expression.type.is_var;
  if (const auto* operand = arguments_of(expression, "not")) {
    return truth(*operand->front(), demand.inverted());
  }
  if (auto found = as_junction(expression, demand.negate)) {
    return junction(std::move(*found), demand, is_var);
  }
  if (const auto* annotated = expression.as<typed::Annotated>()) {
    if (is_var && demand.own() == Context::Root) return annotated_constraint(*annotated);
    return truth(*annotated->operand, demand);
  }
  if (const auto* let = expression.as<typed::Let>(); let != nullptr && is_var) {
    return boolean_let(*let, demand);
  }
  // A parameter's value is wanted as it is, so nothing in it is posted.
  const Demand inner = is_var ? demand : Demand{Context::Mixed, demand.negate};
  const Context context = is_var ? demand.own() : Context::Positive;
  std::optional<Node> node = through_control(
      expression, context, [&](const Expr& result) { return truth(result, inner); });
  if (const auto* conditional = expression.as<typed::Conditional>(); conditional && !node) {
    return boolean_selection(*conditional, demand);
  }
  if (!node) node = atom(expression, is_var ? demand : Demand{Context::Positive, demand.negate});
  if (is_var) return guarded(*node, demand);
  // A parameter may be defined only where variables agree. Its conditions are half-reified.
  const bool takes_conditions = weakened(demand.own()) == Context::Positive;
  const char* conclusion = !takes_conditions ? "without_conditions"
                           : demand.negate   ? "undefined_or"
                                             : "defined_and";
  return attempt(conditioned(conclusion, demand.context, *node), boolean(demand.negate));
}

const typed::Expr& Lowerer::spelt_out(const Expr& expression) const {
  const auto* called = expression.as<typed::Call>();
  if (called == nullptr) return expression;
  const typed::Function& function = checker_.function(called->function);
  return function.is_repeated_condition ? *function.body : expression;
}

Demand Lowerer::feasible(Demand demand, bool may_condition) {
  return may_condition && demand.negate ? demand.weaker() : demand;
}

Node Lowerer::guarded(Node node, Demand demand) {
  if (demand.own() == Context::Root) return node;
  return attempt(conditioned(demand.negate ? "undefined_or" : "defined_and", demand.context, node),
                 boolean(demand.negate));
}

Node Lowerer::atom(const Expr& expression, Demand demand) {
  if (const auto* call = expression.as<typed::BuiltinCall>()) {
    if (auto node = relation(*call, demand)) return *node;
  }
  return negation(bare_value(expression, demand.own()), demand.negate);
}

Node Lowerer::boolean_let(const typed::Let& let, Demand demand) {
  Nodes statements = let_items(let, demand.own());
  const bool may_condition = std::ranges::any_of(statements, &Node::may_condition);
  Node body = truth(*let.body, feasible(demand, may_condition));
  return guarded(block(statements, body), demand);
}

Node Lowerer::annotated_constraint(const typed::Annotated& annotated) {
  const auto* called = annotated.operand->as<typed::Call>();
  if (const Expr* defined = totally_defined_variable(annotated);
      defined != nullptr && called != nullptr &&
      checker_.function(called->function).body == nullptr) {
    Nodes arguments = {text(checker_.function(called->function).name),
                       value(*defined, Context::Root)};
    for (const auto& argument : called->arguments)
      arguments.push_back(value(*argument, Context::Root));
    return builtin("solver_definition", Context::Root, arguments);
  }
  typed::Exprs annotations;
  std::ranges::copy_if(annotated.annotations, std::back_inserter(annotations), is_for_the_solver);
  if (annotations.empty()) return truth(*annotated.operand, {});
  Node begin = builtin("begin_annotations", Context::Root, values(annotations, Context::Root));
  return block({begin, post(*annotated.operand)}, builtin("end_annotations", Context::Root, {}));
}

}  // namespace nanozinc::engine::micro
