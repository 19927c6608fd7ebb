// Linear expressions as coefficients and values, with no variable for a part.
#include "microzinc/lowerer.hpp"

namespace nanozinc::engine::micro {
namespace {

const typed::Expr* coerced_operand(const typed::Expr& expression) {
  if (const auto* coercion = expression.as<typed::Coercion>()) return coercion->operand.get();
  for (const char* name : {"bool2int", "int2float"}) {
    if (const auto* arguments = arguments_of(expression, name)) return arguments->front().get();
  }
  return nullptr;
}

Context scaled_polarity(Context polarity, const Node& factor) {
  const Int* number = factor.as_integer();
  if (number == nullptr) return Context::Mixed;
  return *number < 0 ? negated(polarity) : polarity;
}

}  // namespace

Node Lowerer::unit(const typed::Type& type, int sign) {
  return is_float(type) ? constant(static_cast<double>(sign)) : integer(sign);
}

Node Lowerer::linear(const Expr& expression, Context context) {
  const Node one = unit(expression.type, 1);
  const auto* call = expression.as<typed::BuiltinCall>();
  Node all = call != nullptr ? *compound_terms(expression, *call, one, {context})
                             : written_terms(expression, one, context);
  const char* on_floats = expression.type.is_var ? "float_linear" : "float_sum";
  return gather(Gathering::Collect, all, is_float(expression.type) ? on_floats : "linear", context);
}

Node Lowerer::terms(const Expr& expression, const Node& coefficient, Surroundings where) {
  const Place place(*this, expression.span);
  const auto term = [&](Node node) { return make(Op::Yield, {coefficient, node}); };
  const Expr* operand = coerced_operand(expression);
  if (!may_vary(operand != nullptr ? *operand : expression)) {
    return term(value(expression, where.context));
  }
  if (operand != nullptr) {
    // The interpreter coerces a term of any narrower type itself.
    return term(is_boolean(operand->type) ? truth(*operand, {where.polarity, false, true})
                                          : value(*operand, where.context));
  }
  if (!expression.type.is_var) return term(value(expression, where.context));
  if (expression.as<typed::WrittenSum>())
    return written_terms(expression, coefficient, where.context);
  if (auto node = through_control(expression, where.context, [&](const Expr& result) {
        return terms(result, coefficient, where);
      })) {
    return *node;
  }
  if (const auto* call = expression.as<typed::BuiltinCall>()) {
    if (auto node = compound_terms(expression, *call, coefficient, where)) return *node;
  }
  return term(value(expression, where.context));
}

std::optional<Node> Lowerer::compound_terms(const Expr& expression, const typed::BuiltinCall& call,
                                            const Node& coefficient, Surroundings where) {
  const bool is_real = is_float(expression.type);
  const auto opposite = [&] {
    return is_real ? builtin("negate", where.context, {coefficient})
                   : arithmetic(Op::Subtract, integer(0), coefficient);
  };
  if (call.arguments.empty()) return std::nullopt;
  const Expr& left = *call.arguments.front();
  const Expr& right = *call.arguments.back();
  if (call.name == "negate") return scaled_terms(left, opposite(), where.flipped());
  if (call.name == "plus" || call.name == "minus") {
    Node first = terms(left, coefficient, where);
    return block({first}, call.name == "plus" ? terms(right, coefficient, where)
                                              : scaled_terms(right, opposite(), where.flipped()));
  }
  if (call.name == "times" && left.type.is_var != right.type.is_var) {
    Node factor = value(left.type.is_var ? right : left, where.context);
    where.polarity = scaled_polarity(where.polarity, factor);
    Node product = is_real ? builtin("times", where.context, {coefficient, factor})
                           : arithmetic(Op::Multiply, coefficient, factor);
    return scaled_terms(left.type.is_var ? left : right, product, where);
  }
  if (call.name == "times" && !is_real && left.type.is_var) {
    return product_term(left, right, coefficient, where.context);
  }
  if (call.name != "sum") return std::nullopt;
  const auto whole = [&](const Expr& array) {
    const Expr* operand = coerced_operand(array);
    return make(Op::Yield,
                {coefficient, value(operand != nullptr ? *operand : array, where.context)});
  };
  const auto each = [&](const Expr& element) {
    if (element.type.base == expression.type.base) return terms(element, coefficient, where);
    return make(Op::Yield, {coefficient, is_boolean(element.type)
                                             ? truth(element, {where.polarity, false, true})
                                             : value(element, where.context)});
  };
  const Expr* operand = coerced_operand(left);
  return elements(operand != nullptr ? *operand : left, where.context, each, whole);
}

Node Lowerer::written_terms(const Expr& expression, const Node& coefficient, Context context) {
  const auto& sum = expression.as<typed::WrittenSum>()->sum;
  Node pairs = make(Op::Terms);
  pairs.may_fail = sum->may_be_undefined;
  pairs.number = arena_.keep_sum(sum);
  pairs.name = span_.file->text.substr(span_.begin, span_.end - span_.begin);
  if (reads_incumbent_) pairs = builtin("sol", context, {pairs});
  return make(Op::Yield, {coefficient, pairs});
}

// A function that takes variables is often given constants, and then needs no product. Solvers take
// no large coefficients.
Node Lowerer::product_term(const Expr& left, const Expr& right, const Node& coefficient,
                           Context context) {
  Nodes statements;
  const Node first = named(value(left, context), statements);
  const Node second = named(value(right, context), statements);
  Node term = make(Op::Yield, {coefficient, builtin("times", context, {first, second})});
  for (const auto& [factor, other] : {std::pair(&second, &first), std::pair(&first, &second)}) {
    term = branch(make(Op::SmallProduct, {coefficient, *factor}),
                  make(Op::Yield, {arithmetic(Op::Multiply, coefficient, *factor), *other}), term);
  }
  return block(statements, term);
}

Node Lowerer::scaled_terms(const Expr& expression, Node coefficient, Surroundings where) {
  Nodes statements;
  const Node factor = named(coefficient, statements);
  return block(statements, terms(expression, factor, where));
}

}  // namespace nanozinc::engine::micro
