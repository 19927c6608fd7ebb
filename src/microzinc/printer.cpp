#include <fmt/core.h>

#include "microzinc/ir.hpp"

namespace nanozinc::engine::micro {
namespace {

std::string text_of(const Node& node, std::size_t depth);

std::string local_name(Local local) { return fmt::format("v{}", local.index()); }

std::string list_of(NodeList nodes, std::size_t depth, std::size_t first = 0) {
  std::string text;
  for (std::size_t i = first; i < nodes.size(); ++i) {
    text += (i == first ? "" : ", ") + text_of(nodes[i], depth);
  }
  return text;
}

std::string block_text(const Node& block, std::size_t depth) {
  std::string text = "{\n";
  for (const Node& statement : block.operands) {
    text += std::string(2 * depth + 2, ' ') + text_of(statement, depth + 1);
    text += &statement == &block.operands.back() ? "\n" : ";\n";
  }
  return text + std::string(2 * depth, ' ') + "}";
}

std::string gather_name(const Node& gather) {
  switch (gather.gathering) {
    case Gathering::Any: return "any";
    case Gathering::All: return "all";
    case Gathering::Sum: return "sum";
    default: return fmt::format("{}:{}", gather.name, name_of(gather.context));
  }
}

std::string text_of(const Node& node, std::size_t depth) {
  const auto operand = [&](std::size_t i) { return text_of(node.operands[i], depth); };
  const auto infix = [&](std::string_view sign) {
    return fmt::format("({} {} {})", operand(0), sign, operand(1));
  };
  switch (node.op) {
    case Op::Constant: return engine::to_string(node.constant());
    case Op::Local: return local_name(node.local);
    case Op::Global: return std::string(node.name);
    case Op::Add: return infix("+");
    case Op::Subtract: return infix("-");
    case Op::Multiply: return infix("*");
    case Op::Divide: return infix(node.is_on_floats ? "/" : "div");
    case Op::Modulo: return infix("mod");
    case Op::SmallProduct: return fmt::format("small_product({})", list_of(node.operands, depth));
    case Op::Member: return infix("in");
    case Op::Less: return infix("<");
    case Op::LessEqual: return infix("<=");
    case Op::Equal: return infix("=");
    case Op::Not: return "not " + operand(0);
    case Op::Index: return fmt::format("{}[{}]", operand(0), list_of(node.operands, depth, 1));
    case Op::Field: return fmt::format("{}.{}", operand(0), node.number + 1);
    case Op::Terms: return fmt::format("terms({})", node.name);
    case Op::Call:
      return fmt::format("{}#{}({})", node.name, node.number, list_of(node.operands, depth));
    case Op::Inlined: return fmt::format("inlined {} {}", node.name, operand(0));
    case Op::Builtin:
      return fmt::format("{}:{}({})", node.name, name_of(node.context),
                         list_of(node.operands, depth));
    case Op::If:
      return fmt::format("if {} then {} else {} endif", operand(0), operand(1), operand(2));
    case Op::Block: return block_text(node, depth);
    case Op::Bind: return fmt::format("let {} = {}", local_name(node.local), operand(0));
    case Op::Require: return "require " + operand(0);
    case Op::Try: return fmt::format("try {} else {}", operand(0), operand(1));
    case Op::Conditioned:
      return fmt::format("{}:{} of {}", node.name, name_of(node.context), operand(0));
    case Op::Gather: return fmt::format("gather {} {}", gather_name(node), operand(0));
    case Op::ForRange:
      return fmt::format("for {} in {}..{} {}", local_name(node.local), operand(0), operand(1),
                         operand(2));
    case Op::ForEach:
      return fmt::format("for {} in {} {}", local_name(node.local), operand(0), operand(1));
    case Op::Yield: return "yield " + list_of(node.operands, depth);
    case Op::Forget: return "forget " + local_name(node.local);
    case Op::Once: return fmt::format("once {} = {}", local_name(node.local), operand(0));
    case Op::Keep: return fmt::format("(keep {} = {})", local_name(node.local), operand(0));
    case Op::HasGathered: break;
  }
  return "has_gathered";
}

}  // namespace

std::string to_string(const Function& function, ProcedureId id) {
  std::string parameters;
  for (std::size_t i = 0; i < function.parameter_count; ++i) {
    parameters += (i == 0 ? "" : ", ") + local_name(Local(i));
  }
  return fmt::format("function {}#{}:{}({}) =\n  {};\n", function.name, id.index(),
                     name_of(function.context), parameters, text_of(function.body, 1));
}

}  // namespace nanozinc::engine::micro
