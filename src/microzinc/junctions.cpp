// Conjunctions and disjunctions, however they are written, gathered without variables for their
// parts.
#include <algorithm>
#include <span>

#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

Gathering gathering_for(bool is_any, bool is_var) {
  if (is_var) return is_any ? Gathering::Disjunction : Gathering::Conjunction;
  return is_any ? Gathering::Any : Gathering::All;
}

std::string_view builtin_for(bool is_any) { return is_any ? "disjunction" : "conjunction"; }

// Posting it makes no less than fixing its literal would.
bool is_lookup(const typed::Expr& expression) {
  return expression.as<typed::LocalRef>() || expression.as<typed::GlobalRef>() ||
         expression.as<typed::ArrayAccess>();
}

}  // namespace

std::optional<Lowerer::Junction> Lowerer::as_junction(const Expr& expression, bool negate) {
  const auto* call = expression.as<typed::BuiltinCall>();
  if (call == nullptr || call->arguments.empty()) return std::nullopt;
  const std::string_view name = call->name;
  const Expr* left = call->arguments.front().get();
  const Expr* right = call->arguments.back().get();
  const bool orders_literals = expression.type.is_var && is_boolean(left->type);

  Junction found;
  if (name == "and" || name == "or") {
    found = {name == "or", {{left}, {right}}};
  } else if (name == "implies" || (orders_literals && name == "le")) {
    found = {true, {{left, true}, {right}}};
  } else if (name == "implied_by" || (orders_literals && name == "ge")) {
    found = {true, {{right, true}, {left}}};
  } else if (orders_literals && (name == "lt" || name == "gt")) {
    found = {false, {{left, name == "lt"}, {right, name == "gt"}}};
  } else if (name == "forall" || name == "exists") {
    found = {name == "exists", {{left, false, true}}};
  } else if (name == "clause") {
    found = {true, {{left, false, true}, {right, true, true}}};
  } else {
    return std::nullopt;
  }
  found.is_any = found.is_any != negate;
  for (Operand& operand : found.operands) operand.negate = operand.negate != negate;
  return found;
}

// An aggregate stays one operand, since it is a Boolean of its own if its array is undefined.
void Lowerer::flatten_into(Junction& junction, Operand operand) const {
  if (!operand.is_array) {
    if (const auto* inner = arguments_of(*operand.expression, "not")) {
      return flatten_into(junction, {inner->front().get(), !operand.negate});
    }
    const auto nested = as_junction(spelt_out(*operand.expression), operand.negate);
    if (nested && nested->is_any == junction.is_any && !nested->operands[0].is_array) {
      for (const Operand& each : nested->operands) flatten_into(junction, each);
      return;
    }
  }
  junction.operands.push_back(operand);
}

Node Lowerer::junction(Junction written, Demand demand, bool is_var) {
  Junction junction{written.is_any, {}};
  for (const Operand& operand : written.operands) flatten_into(junction, operand);
  auto& operands = junction.operands;
  const bool is_aggregate = operands[0].is_array;
  const bool is_root = is_var && demand.context == Context::Root;
  const auto is_safe = [](const Operand& each) {
    return is_defined_from_the_start(*each.expression);
  };
  if (is_root && !junction.is_any &&
      (!is_aggregate || !demand.negate || std::ranges::all_of(operands, is_safe))) {
    return posted_conjunction(junction, demand);
  }

  // Parameters go first, since they may spare the rest.
  std::stable_partition(operands.begin(), operands.end(),
                        [](const Operand& each) { return !may_vary(*each.expression); });
  const Context inner = is_var ? weakened(demand.context) : Context::Mixed;
  const Context own = is_var ? demand.own() : Context::Positive;
  const Operand last = operands.back();
  const bool may_post_last =
      is_root && junction.is_any && !is_aggregate && !is_lookup(*last.expression);
  if (may_post_last &&
      (operands.size() == 1 || !may_vary(*operands[operands.size() - 2].expression))) {
    Nodes statements;
    for (const Operand& each : std::span(operands.data(), operands.size() - 1)) {
      statements.push_back(yield_operand(each, true, Context::Mixed, false));
    }
    Node is_settled = gather(Gathering::Any, block(statements, boolean(true)));
    return branch(is_settled, boolean(true), truth(*last.expression, {Context::Root, last.negate}));
  }

  Nodes statements;
  for (const Operand& operand : operands) {
    if (!operand.is_array) {
      statements.push_back(yield_operand(operand, junction.is_any, inner, is_var));
      continue;
    }
    const auto each = [&](const Expr& element) {
      return yield_operand({&element, operand.negate}, junction.is_any, inner, is_var);
    };
    const auto whole = [&](const Expr& array) {
      return each_value(array, own,
                        [&](Node element) { return yield(negation(element, operand.negate)); });
    };
    statements.push_back(elements(*operand.expression, own, each, whole));
  }
  if (may_post_last) {
    // If all the others turn out false, the last one is in the root context after all.
    Node posted = yield(truth(*last.expression, {Context::Root, last.negate}));
    statements.back() = branch(make(Op::HasGathered), statements.back(), posted);
  }
  Node body = block(statements, boolean(true));
  const Context context = feasible(demand, body.may_condition || !junction.is_any).context;
  // An element that decides must not hide that a later part of the array is undefined.
  const bool sees_all = is_var && is_aggregate && body.may_fail &&
                        (operands.size() > 1 || may_be_undefined_midway(*last.expression));
  Node node = gather(sees_all ? Gathering::Collect : gathering_for(junction.is_any, is_var), body,
                     builtin_for(junction.is_any), context);
  if (!is_aggregate) return node;
  if (is_var) return guarded(node, demand);
  return attempt(conditioned("without_conditions", own, node), boolean(demand.negate));
}

Node Lowerer::posted_conjunction(const Junction& junction, Demand demand) {
  Nodes statements;
  for (const Operand& operand : junction.operands) {
    const auto each = [&](const Expr& element) {
      return require(truth(element, {Context::Root, operand.negate}));
    };
    const auto whole = [&](const Expr& array) {
      return each_value(array, demand.own(),
                        [&](Node element) { return require(negation(element, operand.negate)); });
    };
    statements.push_back(operand.is_array ? elements(*operand.expression, demand.own(), each, whole)
                                          : each(*operand.expression));
  }
  return block(statements, boolean(true));
}

Node Lowerer::yield_operand(const Operand& operand, bool is_any, Context context, bool is_var) {
  const Expr& expression = *operand.expression;
  if (const auto* inner = arguments_of(expression, "not")) {
    return yield_operand({inner->front().get(), !operand.negate}, is_any, context, is_var);
  }
  auto nested = as_junction(spelt_out(expression), operand.negate);
  if (!nested || nested->is_any != is_any || expression.type.is_var != is_var) {
    return yield(truth(expression, {context, operand.negate, is_var}));
  }
  // Unless it has undefinedness of its own to catch, it yields straight to the enclosing junction.
  const Place place(*this, expression.span);
  Node node = junction(std::move(*nested), {context, operand.negate}, is_var);
  return node.op == Op::Gather ? node.operands[0] : yield(node);
}

// (c -> a) /\ (not c -> b), through a name for c so that it is flattened once.
Node Lowerer::boolean_selection(const typed::Conditional& conditional, Demand demand) {
  const typed::LocalId id(UINT32_MAX - 1 - local_count_);
  Node condition = truth(*conditional.condition, {Context::Mixed});
  Nodes statements = {bind(declare_local(id), condition)};
  const Expr name{conditional.condition->type, span_, typed::LocalRef{id}};
  Nodes clauses;
  for (const bool taken_if : {true, false}) {
    const Expr& result = taken_if ? *conditional.then_branch : *conditional.else_branch;
    Node clause =
        junction({true, {{&name, taken_if}, {&result, demand.negate}}}, {demand.context}, true);
    clauses.push_back(demand.context == Context::Root ? require(clause) : yield(clause));
  }
  Node both = block(clauses, boolean(true));
  if (demand.context != Context::Root) {
    both = gather(Gathering::Conjunction, both, "conjunction", demand.context);
  }
  return block(statements, both);
}

}  // namespace nanozinc::engine::micro
