#include "script.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "probes.hpp"

namespace random_test {
namespace {

std::string joined(const Value& value, Type element) {
  std::vector<std::string> parts;
  for (long number : value) parts.push_back(to_minizinc({number}, element));
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string type_inst(const Declaration& declared) {
  const std::string ints = declared.domain ? to_minizinc(*declared.domain, Type::Set) : "int";
  switch (declared.type) {
    case Type::Bool: return "var bool";
    case Type::Int: return "var " + ints;
    case Type::ParInt: return ints;
    case Type::Set: return "var set of " + ints;
    case Type::ParSet: return "set of " + ints;
    case Type::OptInt: return "var opt " + ints;
    case Type::OptBool: return "var opt bool";
    case Type::Colour: return "var Colour";
    case Type::Tuple: return fmt::format("tuple(var {}, var bool)", ints);
    case Type::Record: return fmt::format("record(var {}: n, var bool: b)", ints);
    case Type::Ints: return fmt::format("array[1..{}] of var {}", declared_array_length, ints);
    case Type::Bools: return fmt::format("array[1..{}] of var bool", declared_array_length);
  }
  return {};
}

std::string declaration_text(const Declaration& declared) {
  return type_inst(declared) + ": " + spelling(declared.name);
}

std::string function_head(const Step& step) {
  std::vector<std::string> parameters;
  for (const Declaration& parameter : step.parameters) {
    parameters.push_back(declaration_text(parameter));
  }
  const std::string head = step.declared.type == Type::Bool
                               ? "predicate " + spelling(step.declared.name)
                               : "function " + declaration_text(step.declared);
  return fmt::format("{}({})", head, fmt::join(parameters, ", "));
}

std::string filled_pattern(const Expression& expression) {
  const std::string& pattern = expression.operation->pattern;
  std::string text;
  for (std::size_t at = 0; at < pattern.size(); ++at) {
    if (pattern[at] != '$') {
      text += pattern[at];
    } else if (pattern[++at] == 'v') {
      text += spelling(expression.name);
    } else {
      text += to_minizinc(*expression.operands[pattern[at] - '0']);
    }
  }
  return text;
}

bool is_valid(const Step& step, std::vector<Name> scope) {
  if (!step.expression) return true;
  for (const Declaration& parameter : step.parameters) scope.push_back(parameter.name);
  const bool is_posted = step.kind == Step::Kind::Constraint || step.kind == Step::Kind::Mistake;
  if (step.kind == Step::Kind::Call && step.expression->kind != Expression::Kind::Call) {
    return false;
  }
  return is_valid(*step.expression, std::move(scope), is_posted ? 1 : 0);
}

}  // namespace

Type Operation::bound_type() const {
  if (form == Form::Let) return operands.front();
  return form == Form::FreeLet ? Type::Int : Type::ParInt;
}

int Operation::polarity_of(std::size_t operand, int polarity) const {
  if (operand >= polarities.size()) return 0;
  return polarities[operand] == '+' ? polarity : polarities[operand] == '-' ? -polarity : 0;
}

ExpressionPtr make_constant(Type type, Value value) {
  return std::make_shared<Expression>(Expression{.type = type, .constant = std::move(value)});
}

std::string spelling(Name name) { return fmt::format("n{}", name); }

std::string to_minizinc(const Value& value, Type type) {
  switch (type) {
    case Type::Bool: return value[0] != 0 ? "true" : "false";
    case Type::Int:
    case Type::ParInt: return std::to_string(value[0]);
    case Type::Set:
    case Type::ParSet:
      if (value.empty()) return "(1..0)";
      if (value.back() - value.front() + 1 == std::ssize(value)) {
        return fmt::format("({}..{})", value.front(), value.back());
      }
      return "{" + joined(value, Type::Int) + "}";
    case Type::OptInt: return value.empty() ? "no_int" : to_minizinc(value, Type::Int);
    case Type::OptBool: return value.empty() ? "no_bool" : to_minizinc(value, Type::Bool);
    case Type::Colour: return value[0] == 1 ? "Red" : value[0] == 2 ? "Green" : "Blue";
    case Type::Tuple: return fmt::format("({}, {})", value[0], value[1] != 0);
    case Type::Record: return fmt::format("(n: {}, b: {})", value[0], value[1] != 0);
    case Type::Ints: return "[" + joined(value, Type::Int) + "]";
    case Type::Bools: return "[" + joined(value, Type::Bool) + "]";
  }
  return {};
}

std::string to_minizinc(const Expression& expression) {
  switch (expression.kind) {
    case Expression::Kind::Constant: {
      const std::string text = to_minizinc(expression.constant, expression.type);
      return text.front() == '-' ? "(" + text + ")" : text;
    }
    case Expression::Kind::Reference: return spelling(expression.name);
    case Expression::Kind::Operation: return filled_pattern(expression);
    case Expression::Kind::Call: break;
  }
  std::vector<std::string> arguments;
  for (const ExpressionPtr& operand : expression.operands) {
    arguments.push_back(to_minizinc(*operand));
  }
  return fmt::format("{}({})", spelling(expression.name), fmt::join(arguments, ", "));
}

std::string to_minizinc(const Step& step) {
  const std::string value = step.expression ? to_minizinc(*step.expression) : "";
  switch (step.kind) {
    case Step::Kind::Variable:
      return declaration_text(step.declared) + (value.empty() ? "" : " = ") + value + ";\n";
    case Step::Kind::Function: return function_head(step) + " = " + value + ";\n";
    case Step::Kind::Constraint:
    case Step::Kind::Call: return "constraint " + value + ";\n";
    case Step::Kind::Mistake:
      return "constraint " + value + "; int: mistake = assert(false, \"on purpose\", 0);\n";
    case Step::Kind::Minimize: return "solve minimize " + value + ";\n";
    case Step::Kind::Maximize: return "solve maximize " + value + ";\n";
    default: return {};
  }
}

std::string model_text(const Script& script) {
  std::string text = preamble;
  for (const Step& step : script.model) text += to_minizinc(step);
  return text;
}

std::string shell_text(const Script& script) {
  std::string text = model_text(script);
  if (!script.model.empty()) text += "% The program ends here.\n";
  for (const Step& step : script.steps) {
    switch (step.kind) {
      case Step::Kind::Push: text += ":push\n"; break;
      case Step::Kind::Pop: text += ":pop\n"; break;
      case Step::Kind::Commit: text += ":commit\n"; break;
      case Step::Kind::Probe:
        text += fmt::format("% Through the API: {}\n", probe_name(step.solver));
        break;
      case Step::Kind::Enumerate: text += ":solve -a\n"; break;
      case Step::Kind::Minimize:
      case Step::Kind::Maximize: text += ":push\n" + to_minizinc(step) + ":solve\n:pop\n"; break;
      case Step::Kind::Mistake: text += "% One add, which throws: " + to_minizinc(step); break;
      case Step::Kind::Call: text += "% By Instance::call:\n" + to_minizinc(step); break;
      default: text += to_minizinc(step);
    }
  }
  return text;
}

bool is_valid(const Expression& expression, std::vector<Name> scope, int polarity) {
  using Kind = Expression::Kind;
  const bool uses_name = expression.kind == Kind::Reference || expression.kind == Kind::Call;
  if (uses_name && std::find(scope.begin(), scope.end(), expression.name) == scope.end()) {
    return false;
  }
  const Operation* operation = expression.operation;
  if (operation && operation->form == Form::FreeLet && polarity != 1) return false;
  for (std::size_t index = 0; index < expression.operands.size(); ++index) {
    if (index == 1 && operation && operation->binds_name()) scope.push_back(expression.name);
    const int inner = operation ? operation->polarity_of(index, polarity) : 0;
    if (!is_valid(*expression.operands[index], scope, inner)) return false;
  }
  return true;
}

bool is_valid(const Script& script) {
  std::vector<Name> scope;
  std::vector<std::size_t> scope_sizes;
  for (const std::vector<Step>* part : {&script.model, &script.steps}) {
    for (const Step& step : *part) {
      if (!is_valid(step, scope)) return false;
      if (step.kind == Step::Kind::Variable || step.kind == Step::Kind::Function) {
        scope.push_back(step.declared.name);
      } else if (step.kind == Step::Kind::Push) {
        scope_sizes.push_back(scope.size());
      } else if (step.kind == Step::Kind::Pop || step.kind == Step::Kind::Commit) {
        if (scope_sizes.empty()) return false;
        if (step.kind == Step::Kind::Pop) scope.resize(scope_sizes.back());
        scope_sizes.pop_back();
      }
    }
  }
  return true;
}

}  // namespace random_test
