#include <fmt/format.h>

#include <span>
#include <utility>

#include "bytecode/procedure.hpp"

namespace nanozinc::engine {
namespace {

struct ConstantText {
  std::string operator()(std::monostate /*none*/) const { return "none"; }
  std::string operator()(AbsentConstant /*absent*/) const { return "<>"; }
  std::string operator()(bool value) const { return value ? "true" : "false"; }
  std::string operator()(Int value) const { return std::to_string(value); }
  std::string operator()(double value) const { return fmt::format("{:#}", value); }
  std::string operator()(const std::string& text) const { return fmt::format("{:?}", text); }
  std::string operator()(const NumberTable& table) const {
    return fmt::format("[{} numbers]", fmt::join(table.lengths, "x"));
  }
  std::string operator()(const std::shared_ptr<const ConstantTable>& table) const {
    return fmt::format("[{} constants]", fmt::join(table->lengths, "x"));
  }
};

std::string source_text(Operand operand, const Procedure& procedure) {
  if (operand >= 0) return fmt::format("r{}", operand);
  return to_string(procedure.constants[static_cast<std::size_t>(~operand)]);
}

std::string list_text(const Instruction& call, const Procedure& procedure) {
  std::string text;
  for (const Operand operand : std::span(procedure.listed).subspan(call.c, call.d)) {
    text += (text.empty() ? "" : ", ") + source_text(operand, procedure);
  }
  return '(' + text + ')';
}

std::string type_text(const PlainVariables& variables) {
  std::string index_sets;
  for (const auto [min, max] : variables.index_sets)
    index_sets += fmt::format("{}{}..{}", index_sets.empty() ? "" : ", ", min, max);
  std::string domain = "bool";
  if (const auto* values = std::get_if<IntRangeSet>(&variables.domain)) domain = to_string(*values);
  if (const auto* bounds = std::get_if<FloatRange>(&variables.domain))
    domain = fmt::format("{}..{}", to_string(bounds->min), to_string(bounds->max));
  return (index_sets.empty() ? "" : "array[" + index_sets + "] of ") + "var " + domain;
}

std::string declaration_text(const PlainDeclaration& plain) {
  if (const Int* value = std::get_if<Int>(&plain.content))
    return fmt::format("int: {} = {}\n", plain.name, *value);
  if (const auto* variables = std::get_if<PlainVariables>(&plain.content))
    return fmt::format("{}: {}\n", type_text(*variables), plain.name);
  return fmt::format("{} has no value\n", plain.name);
}

std::string items_text(const Instruction& call, const Procedure& procedure, const Module& module) {
  const Operand count = module.procedures[static_cast<std::size_t>(call.b)]->parameter_count;
  std::string text;
  for (const ItemArgument each : std::span(procedure.item_arguments).subspan(call.d, count)) {
    text += text.empty() ? "" : ", ";
    text += each.is_global() ? module.name_of(each.global()) : std::to_string(each.integer());
  }
  return '(' + text + ')';
}

std::string sum_text(const SumOfGlobals& sum, const Module& module) {
  std::string text;
  for (std::size_t i = 0; i < sum.names.size(); ++i) {
    const WrittenTerm& term = (*sum.terms)[i];
    text += i == 0 ? "" : " + ";
    text += std::visit(ConstantText{}, term.number);
    if (!term.is_constant()) text += '*' + module.name_of(sum.names[i].global);
    if (term.index_count > 0) text += fmt::format("[{}]", fmt::join(term.indices(), ", "));
  }
  return '(' + text + ')';
}

std::string operand_text(Role role, Operand operand, std::size_t position,
                         const Procedure& procedure, const Module& module) {
  const auto index = static_cast<std::size_t>(operand);
  switch (role) {
    case Role::Label: return fmt::format("@{}", static_cast<Operand>(position) + operand);
    case Role::Global: return module.name_of(GlobalId(index));
    case Role::Procedure: return fmt::format("{}#{}", module.procedures[index]->name, index);
    case Role::Builtin:
      return fmt::format("{}:{}", procedure.builtins[index],
                         name_of(procedure.code[position].context));
    case Role::Relation:
      return fmt::format("{}:{}", relation_names[index], name_of(procedure.code[position].context));
    case Role::Count:
    case Role::Number: return std::to_string(operand);
    case Role::Items: return items_text(procedure.code[position], procedure, module);
    case Role::Sum: return sum_text(*procedure.sums[index], module);
    case Role::List: return list_text(procedure.code[position], procedure);
    default: return source_text(operand, procedure);
  }
}

std::string region_text(const Region& region) {
  const std::string range =
      fmt::format("  if undefined in @{}..@{}:", region.begin, region.end - 1);
  if (region.kind == Region::Kind::Handler) {
    return fmt::format("{} go to @{}\n", range, region.operand);
  }
  return fmt::format("{} drop {} to r{}\n", range,
                     region.kind == Region::Kind::Gathering ? "values" : "conditions",
                     region.operand);
}

}  // namespace

std::string to_string(const CodeConstant& constant) { return std::visit(ConstantText{}, constant); }

std::string disassemble(const Procedure& procedure, const Module& module) {
  std::string text;
  for (std::size_t position = 0; position < procedure.code.size(); ++position) {
    const Instruction& instruction = procedure.code[position];
    const InstructionFormat& format = format_of(instruction.opcode);
    text += fmt::format("{:4} {}", position, format.mnemonic);
    const auto operands = instruction.operands();
    const char* separator = " ";
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (format.roles[i] == Role::Unused || format.roles[i] == Role::Length) continue;
      text += std::exchange(separator, ", ");
      text += operand_text(format.roles[i], operands[i], position, procedure, module);
    }
    text += '\n';
  }
  for (const Region& region : procedure.regions) text += region_text(region);
  return text;
}

std::string disassemble(const Module& module) {
  std::string text;
  for (std::size_t index = 0; index < module.procedures.size(); ++index) {
    const Procedure& procedure = *module.procedures[index];
    text += fmt::format("procedure {}#{} ({}, {} parameters, {} registers)\n{}\n", procedure.name,
                        index, name_of(procedure.context), procedure.parameter_count,
                        procedure.register_count, disassemble(procedure, module));
  }
  for (const Initialiser& each : module.initialisers) {
    if (each.plain) text += declaration_text(*each.plain);
  }
  return text;
}

}  // namespace nanozinc::engine
