// Comparisons, equivalence and membership.
#include <algorithm>

#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

bool is_number(const typed::Type& type) { return is_integer(type) || is_float(type); }

std::string_view linear_builtin(std::string_view relation, bool on_floats) {
  if (relation == "eq") return on_floats ? "float_linear_eq" : "linear_eq";
  if (relation == "ne") return on_floats ? "float_linear_ne" : "linear_ne";
  if (relation == "le") return on_floats ? "float_linear_le" : "linear_le";
  return on_floats ? "float_linear_lt" : "linear_lt";
}

}  // namespace

std::optional<Node> Lowerer::relation(const typed::BuiltinCall& call, Demand demand) {
  if (call.arguments.size() != 2) return std::nullopt;
  const Expr* left = call.arguments[0].get();
  const Expr* right = call.arguments[1].get();
  std::string_view name = call.name;
  if (name == "in") return membership(*left, *right, demand);
  if (name == "gt" || name == "ge") {
    name = name == "gt" ? "lt" : "le";
    std::swap(left, right);
  }
  if (name == "iff" || name == "xor") name = name == "iff" ? "eq" : "ne";
  if (name != "eq" && name != "ne" && name != "lt" && name != "le") return std::nullopt;

  if (!left->type.is_var && !right->type.is_var) {
    return parameter_relation(name, *left, *right, demand);
  }
  if (is_number(left->type) && is_number(right->type)) {
    return linear_relation(name, *left, *right, demand);
  }
  if (is_boolean(left->type) && is_boolean(right->type)) {
    return equivalence(*left, *right, demand.inverted(name == "ne"));
  }
  Nodes operands = values(call.arguments, demand.own());
  const Demand equality =
      feasible(demand, std::ranges::any_of(operands, &Node::may_condition)).inverted(name == "ne");
  return negation(builtin("eq", equality.own(), operands), equality.negate);
}

Node Lowerer::parameter_relation(std::string_view name, const Expr& left, const Expr& right,
                                 Demand demand) {
  const Context context = may_vary(left) || may_vary(right) ? demand.own() : Context::Positive;
  Node first = value(left, context);
  Nodes operands = {first, value(right, context)};
  const bool negate = demand.negate != (name == "ne");
  if (name == "ne") name = "eq";
  const auto is_whole = [](const typed::Type& type) {
    return is_integer(type) || is_boolean(type);
  };
  if (!is_whole(left.type) || !is_whole(right.type)) {
    return negation(builtin(name, Context::Mixed, operands), negate);
  }
  const Op op = name == "eq" ? Op::Equal : (name == "lt" ? Op::Less : Op::LessEqual);
  return negation(make(op, operands), negate);
}

Node Lowerer::linear_relation(std::string_view name, const Expr& left, const Expr& right,
                              Demand demand) {
  const bool is_order = name == "lt" || name == "le";
  // not (a <= b) is b < a.
  const int sign = is_order && demand.negate ? -1 : 1;
  if (demand.negate) name = is_order ? (name == "lt" ? "le" : "lt") : (name == "eq" ? "ne" : "eq");
  const Surroundings where{demand.own(), is_order ? weakened(demand.own()) : Context::Mixed};
  Node first = terms(left, unit(left.type, sign), where.flipped());
  Node all = block({first}, terms(right, unit(left.type, -sign), where));
  const Context context = feasible(demand, all.may_condition).context;
  return gather(Gathering::Collect, all, linear_builtin(name, is_float(left.type)), context);
}

Node Lowerer::equivalence(const Expr& left, const Expr& right, Demand demand) {
  if (demand.context == Context::Root && may_vary(left) != may_vary(right)) {
    const Expr& variable = may_vary(left) ? left : right;
    Node wanted = truth(may_vary(left) ? right : left, {Context::Mixed, demand.negate});
    Node if_wanted = truth(variable, {});
    return branch(wanted, if_wanted, truth(variable, {Context::Root, true}));
  }
  Node first = truth(left, {Context::Mixed, false, true});
  return builtin("iff", demand.context,
                 {first, truth(right, {Context::Mixed, demand.negate, true})});
}

Node Lowerer::membership(const Expr& member, const Expr& set, Demand demand) {
  const auto* ends = arguments_of(set, "range");
  const bool is_fixed = is_integer(member.type) && !may_vary(member) && !rests_on_variables(set);
  if (is_fixed && ends != nullptr) {
    Nodes statements;
    const Node number = named(value(member, Context::Positive), statements);
    const Node first = named(value(*ends->front(), Context::Positive), statements);
    const Node last = named(value(*ends->back(), Context::Positive), statements);
    Node inside = branch(make(Op::LessEqual, {first, number}), make(Op::LessEqual, {number, last}),
                         boolean(false));
    return block(statements, negation(inside, demand.negate));
  }
  if (is_fixed && !set.type.is_var && !set.type.is_opt && set.type.base == typed::Base::Int) {
    Node number = value(member, Context::Positive);
    return negation(make(Op::Member, {number, value(set, Context::Positive)}), demand.negate);
  }
  // A range is given by its ends, which spares making it.
  const bool has_ends = ends != nullptr && is_integer(member.type) && !demand.negate &&
                        set.type.base == typed::Base::Int && !set.type.is_var;
  Nodes operands{value(member, demand.own())};
  if (has_ends) {
    for (const auto& end : *ends) operands.push_back(value(*end, demand.own()));
  } else {
    operands.push_back(value(set, demand.own()));
  }
  const Context context =
      feasible(demand, std::ranges::any_of(operands, &Node::may_condition)).context;
  if (is_float(member.type) && member.type.is_var)
    return builtin(demand.negate ? "float_not_in" : "float_in", context, operands);
  return builtin(has_ends ? "in_range" : demand.negate ? "not_in" : "in", context, operands);
}

}  // namespace nanozinc::engine::micro
