#include "microzinc/node_factory.hpp"

namespace nanozinc::engine::micro {

Node NodeFactory::make(Op op, NodeList operands) {
  Node node;
  node.op = op;
  node.span = span_;
  node.may_fail = op == Op::Index || op == Op::Require;
  for (const Node& operand : operands) {
    node.may_fail = node.may_fail || operand.may_fail;
    node.may_condition = node.may_condition || operand.may_condition;
  }
  node.operands = arena_.keep(operands);
  return node;
}

Node NodeFactory::constant(CodeConstant value) {
  if (const bool* truth = std::get_if<bool>(&value)) return boolean(*truth);
  if (const Int* number = std::get_if<Int>(&value)) return integer(*number);
  return {.holds = Node::Holds::Other,
          .span = span_,
          .other_constant = arena_.keep_constant(std::move(value))};
}

Node NodeFactory::arithmetic(Op op, Node left, Node right) {
  const Int* first = left.as_integer();
  const Int* second = right.as_integer();
  // These two keep the coefficients of linear terms out of the loops.
  if (op == Op::Multiply && first != nullptr && *first == 1) return right;
  if (op == Op::Subtract && first != nullptr && *first == 0 && second != nullptr) {
    return integer(-*second);
  }
  const bool may_divide_by_zero =
      (op == Op::Divide || op == Op::Modulo) && (second == nullptr || *second == 0);
  Node node = make(op, {left, right});
  node.may_fail = node.may_fail || may_divide_by_zero;
  return node;
}

Node NodeFactory::negation(Node operand, bool negate) {
  if (!negate) return operand;
  if (operand.op == Op::Not) return operand.operands[0];
  if (operand.is_constant(true) || operand.is_constant(false)) {
    return boolean(operand.is_constant(false));
  }
  return make(Op::Not, {operand});
}

Node NodeFactory::builtin(std::string_view name, Context context, NodeList arguments) {
  Node node = make(Op::Builtin, arguments);
  node.name = name;
  node.context = context;
  return node;
}

Node NodeFactory::partial_builtin(std::string_view name, Context context, NodeList arguments) {
  Node node = builtin(name, context, arguments);
  node.may_fail = true;
  return node;
}

Node NodeFactory::conditional_builtin(std::string_view name, Context context, NodeList arguments) {
  Node node = partial_builtin(name, context, arguments);
  node.may_condition = node.may_condition || context != Context::Root;
  return node;
}

Node NodeFactory::refusal(std::string message) {
  return builtin("refuse", Context::Root, {text(std::move(message))});
}

Node NodeFactory::read(Local local) {
  Node node = make(Op::Local);
  node.local = local;
  return node;
}

Node NodeFactory::bind(Local local, Node value) {
  Node node = make(Op::Bind, {value});
  node.local = local;
  return node;
}

Node NodeFactory::named(Node value, Nodes& statements) {
  if (value.op == Op::Constant || value.op == Op::Local) return value;
  const Local local = new_local();
  statements.push_back(bind(local, value));
  return read(local);
}

Node NodeFactory::branch(Node condition, Node if_true, Node if_false) {
  if (condition.is_constant(true)) return if_true;
  if (condition.is_constant(false)) return if_false;
  return make(Op::If, {condition, if_true, if_false});
}

Node NodeFactory::block(NodeList statements, Node result) {
  Nodes operands;
  operands.reserve(statements.size() + 1);
  for (const Node& statement : statements) {
    if (statement.op != Op::Constant) operands.push_back(statement);
  }
  if (operands.empty()) return result;
  operands.push_back(result);
  return make(Op::Block, operands);
}

Node NodeFactory::require(Node literal) {
  if (literal.is_constant(true)) return literal;
  if (literal.op != Op::Block && literal.op != Op::If) {
    Node node = make(Op::Require, {literal});
    node.span = node.operands[0].span;
    return node;
  }
  // Moving inward drops the check wherever the result is the constant true.
  Nodes operands(literal.operands.begin(), literal.operands.end());
  for (std::size_t i = literal.op == Op::If ? 1 : operands.size() - 1; i < operands.size(); ++i) {
    operands[i] = require(operands[i]);
  }
  return make(literal.op, operands);
}

Node NodeFactory::attempt(Node body, Node fallback) {
  if (!body.may_fail) return body;
  Node node = make(Op::Try, {body, fallback});
  node.may_fail = node.operands[1].may_fail;
  return node;
}

Node NodeFactory::conditioned(std::string_view builtin, Context context, Node body) {
  if (!body.may_condition) return body;
  Node node = make(Op::Conditioned, {body});
  node.name = builtin;
  node.context = context;
  node.may_condition = false;
  return node;
}

Node NodeFactory::gather(Gathering gathering, Node statement, std::string_view builtin,
                         Context context) {
  Node node = make(Op::Gather, {statement});
  node.gathering = gathering;
  node.name = builtin;
  node.context = context;
  return node;
}

Node NodeFactory::loop(Op op, Local local, NodeList operands) {
  has_loops_ = true;
  Node node = make(op, operands);
  node.local = local;
  return node;
}

}  // namespace nanozinc::engine::micro
