// Expressions as values.
#include <algorithm>

#include "bytecode/shape.hpp"
#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

struct ConstantOf {
  CodeConstant operator()(typed::Absent /*absent*/) const { return AbsentConstant{}; }
  CodeConstant operator()(const auto& value) const { return value; }
};

// Such as the members of an enum in data. Null unless there are many, and nothing else.
std::shared_ptr<const std::vector<Int>> written_integers(const typed::ArrayLiteral& literal) {
  constexpr std::size_t many = 16;
  if (literal.elements.size() < many) return nullptr;
  std::vector<Int> integers;
  for (const auto& element : literal.elements) {
    const Int* integer = constant_of<Int>(*element);
    if (integer == nullptr) return nullptr;
    integers.push_back(*integer);
  }
  return std::make_shared<const std::vector<Int>>(std::move(integers));
}

}  // namespace

Node Lowerer::value(const Expr& expression, Context context) {
  if (is_boolean(expression.type)) return truth(expression, {Context::Mixed});
  return bare_value(expression, context);
}

Nodes Lowerer::values(const typed::Exprs& expressions, Context context) {
  Nodes lowered;
  lowered.reserve(expressions.size());
  for (const auto& expression : expressions) lowered.push_back(value(*expression, context));
  return lowered;
}

Node Lowerer::bare_value(const Expr& expression, Context context) {
  const Place place(*this, expression.span);
  checker_.stop_poll().step();
  if (const auto* literal = expression.as<typed::Constant>()) {
    return constant(std::visit(ConstantOf{}, literal->value));
  }
  if (Node node = reference(expression, context); node.op != Op::Constant) {
    if (!reads_incumbent_ || !expression.type.is_var) return node;
    return builtin("sol", context, {node});
  }
  if (auto node = through_control(expression, context,
                                  [&](const Expr& result) { return value(result, context); })) {
    return *node;
  }
  if (const auto* call = expression.as<typed::BuiltinCall>()) {
    return builtin_call(expression, *call, context);
  }
  if (const auto* called = expression.as<typed::Call>()) return call(*called, context);
  if (expression.as<typed::WrittenSum>()) return linear(expression, context);
  if (const auto* accessed = expression.as<typed::ArrayAccess>()) return access(*accessed, context);
  if (const auto* numbers = expression.as<typed::NumberArray>()) {
    return constant(NumberTable{numbers->lengths, numbers->numbers});
  }
  if (const auto* packed = expression.as<typed::ConstantArray>()) return constant(packed->table);
  if (const auto* array = expression.as<typed::ArrayLiteral>())
    return array_literal(*array, context);
  if (const auto* comprehension = expression.as<typed::Comprehension>()) {
    const auto each = [&](const Expr& element) { return yield(value(element, context)); };
    return gather(Gathering::Collect, generate(*comprehension, context, each), "array");
  }
  if (const auto* conditional = expression.as<typed::Conditional>()) {
    return selection(*conditional, context);
  }
  if (const auto* coerced = expression.as<typed::Coercion>()) {
    return coercion(*coerced->operand, expression.type, context);
  }
  if (const auto* tuple = expression.as<typed::TupleLiteral>()) {
    return builtin("tuple", context, values(tuple->fields, context));
  }
  if (const auto* term = expression.as<typed::AnnotationTerm>()) {
    Nodes arguments = values(term->arguments, context);
    arguments.insert(arguments.begin(), text(term->name));
    return builtin("annotation", context, arguments);
  }
  if (const auto* annotated = expression.as<typed::Annotated>()) {
    return value(*annotated->operand, context);
  }
  const auto& anonymous = *expression.as<typed::Anonymous>();
  if (anonymous.is_blank) return builtin("annotation", context, {text("_")});
  // `_` constrains nothing, so it is as good in one context as in another.
  return builtin("declare", Context::Root, shape(expression.type, {anonymous.values}, context));
}

// A name, or a part of something picked out by parameters. A constant for any other expression.
Node Lowerer::reference(const Expr& expression, Context context) {
  if (const auto* local = expression.as<typed::LocalRef>()) return read(locals_.at(local->local));
  if (const auto* name = expression.as<typed::GlobalRef>()) return global(name->global);
  const auto whole = [&](const Expr& container) {
    Node node = reference(container, context);
    return node.op != Op::Constant ? node : value(container, context);
  };
  if (const auto* field = expression.as<typed::FieldAccess>()) {
    Node node = make(Op::Field, {whole(*field->tuple)});
    node.number = field->position;
    return node;
  }
  const auto* accessed = expression.as<typed::ArrayAccess>();
  if (accessed == nullptr) return none();
  for (const auto& index : accessed->indices) {
    if (index->type.is_var && !reads_incumbent_) return none();
  }
  Nodes operands;
  operands.reserve(accessed->indices.size() + 1);
  operands.push_back(whole(*accessed->array));
  for (const auto& index : accessed->indices) operands.push_back(value(*index, context));
  return make(Op::Index, operands);
}

Node Lowerer::global(GlobalId id) {
  Node node = make(Op::Global);
  node.number = id.index();
  node.name = checker_.global(id).declaration.name;
  return node;
}

Node Lowerer::access(const typed::ArrayAccess& access, Context context) {
  Node array = value(*access.array, context);
  Nodes operands = values(access.indices, context);
  operands.insert(operands.begin(), array);
  return conditional_builtin("access", context, operands);
}

Node Lowerer::array_literal(const typed::ArrayLiteral& literal, Context context) {
  if (auto integers = written_integers(literal)) {
    const bool is_list = literal.lengths.size() <= 1;
    return constant(NumberTable{is_list ? std::vector<Int>{std::ssize(*integers)} : literal.lengths,
                                std::move(integers)});
  }
  Nodes statements;
  statements.reserve(literal.elements.size() + 1);
  for (const auto& element : literal.elements)
    statements.push_back(yield(value(*element, context)));
  Node array = gather(Gathering::Collect, block(statements, boolean(true)), "array");
  if (literal.lengths.size() <= 1) return array;
  Nodes arguments = {array};
  for (const Int length : literal.lengths) arguments.push_back(integer(length));
  return builtin("with_lengths", context, arguments);
}

Node Lowerer::coercion(const Expr& operand, const typed::Type& target, Context context) {
  Node node = value(operand, context);
  if (is_boolean(operand.type) && !operand.type.is_var && target.base == typed::Base::Int) {
    return branch(node, integer(1), integer(0));
  }
  if (const Int* number = node.as_integer();
      number != nullptr && is_finite(*number) && target.base == typed::Base::Float) {
    return constant(static_cast<double>(*number));
  }
  return builtin("coerce", context, {node, coercion_target(target)});
}

Node Lowerer::coercion_target(const typed::Type& type) {
  using Leaf = ShapeCode::Leaf;
  if (type.fields != nullptr) {
    Nodes targets;
    for (const typed::Field& field : *type.fields) targets.push_back(coercion_target(field.type));
    return builtin("tuple", Context::Root, targets);
  }
  if (type.base == typed::Base::Float) return integer(static_cast<Int>(Leaf::Float));
  return integer(static_cast<Int>(type.base == typed::Base::Int ? Leaf::Int : Leaf::Other));
}

// A branch that the condition already rules out is not evaluated, which lets recursion end.
Node Lowerer::selection(const typed::Conditional& conditional, Context context) {
  const Context inner = weakened(context);
  Nodes statements;
  const Node condition = named(
      builtin("resolve", context, {truth(*conditional.condition, {Context::Mixed})}), statements);
  statements.push_back(yield(condition));
  const auto lower = [&](const Expr& result) {
    return is_boolean(result.type) ? truth(result, {Context::Mixed, false, true})
                                   : value(result, inner);
  };
  for (const bool taken_if : {true, false}) {
    const Expr& result = taken_if ? *conditional.then_branch : *conditional.else_branch;
    statements.push_back(branch(builtin("is_constant", context, {condition, boolean(!taken_if)}),
                                make(Op::Yield, {none(), boolean(true)}),
                                yield_branch([&] { return lower(result); }, inner)));
  }
  Node node = gather(Gathering::Collect, block(statements, boolean(true)), "select", context);
  const Node& body = node.operands[0];
  const bool is_partial = std::ranges::any_of(body.operands, [](const Node& statement) {
    return statement.op == Op::If && statement.operands[2].op != Op::Block;
  });
  node.may_fail = node.may_fail || is_partial;
  node.may_condition = node.may_condition || (is_partial && context != Context::Root);
  return node;
}

// Yields a value, then whether it is defined. The result is a block only if it always is.
Node Lowerer::yield_branch(const std::function<Node()>& lower, Context context) {
  Node result = lower();
  if (!result.may_fail && !result.may_condition) {
    return block({yield(result)}, yield(boolean(true)));
  }
  Node defined = conditioned("defined_and", context, block({yield(result)}, boolean(true)));
  return yield(attempt(defined, block({yield(none())}, boolean(false))));
}

std::optional<Node> Lowerer::through_control(const Expr& expression, Context context,
                                             const Continuation& rest) {
  const Place place(*this, expression.span);
  if (const auto* let = expression.as<typed::Let>()) {
    Nodes statements = let_items(*let, context);
    return block(statements, rest(*let->body));
  }
  if (const auto* conditional = expression.as<typed::Conditional>()) {
    if (conditional->condition->type.is_var && !reads_incumbent_) return std::nullopt;
    Node condition = truth(*conditional->condition, {Context::Mixed});
    Node if_true = rest(*conditional->then_branch);
    return branch(condition, if_true, rest(*conditional->else_branch));
  }
  const auto* call = expression.as<typed::BuiltinCall>();
  if (call == nullptr) return std::nullopt;
  const typed::Exprs& arguments = call->arguments;
  if (call->name == "holds") return rest(*arguments[0]);
  if (call->name == "assert") {
    static const Expr truism{{typed::Base::Bool}, {}, typed::Constant{true}};
    Node condition = truth(*arguments[0], {Context::Mixed});
    Node failure = builtin("fail_assertion", context, inspected({arguments[1]}, context));
    failure.may_fail = false;
    failure.span = arguments[0]->span;
    return branch(condition, rest(arguments.size() > 2 ? *arguments[2] : truism), failure);
  }
  constexpr std::string_view suffix = "_then";
  if (!call->name.ends_with(suffix)) return std::nullopt;
  Node effect = builtin(call->name.substr(0, call->name.size() - suffix.size()), context,
                        inspected({arguments.begin(), arguments.end() - 1}, context));
  return block({effect}, rest(*arguments.back()));
}

}  // namespace nanozinc::engine::micro
