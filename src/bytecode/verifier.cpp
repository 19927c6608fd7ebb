#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "bytecode/procedure.hpp"

namespace nanozinc::engine {
namespace {

bool lies_below(Operand operand, std::size_t count) {
  return operand >= 0 && static_cast<std::size_t>(operand) < count;
}

bool is_register(Operand operand, const Procedure& procedure) {
  return operand >= 0 && operand < procedure.register_count;
}

bool is_source(Operand operand, const Procedure& procedure) {
  return is_register(operand, procedure) || lies_below(~operand, procedure.constants.size());
}

// The callee is known to be valid, since its operand comes first.
std::size_t parameter_count(const Instruction& call, const Module& module) {
  return static_cast<std::size_t>(
      module.procedures[static_cast<std::size_t>(call.b)]->parameter_count);
}

bool has_valid_items(const Instruction& call, const Procedure& procedure, const Module& module) {
  const std::size_t count = parameter_count(call, module);
  const auto is_valid = [&](ItemArgument each) {
    return !each.is_global() || each.global().index() < module.initialisers.size();
  };
  return call.d >= 0 && call.d + count <= procedure.item_arguments.size() &&
         call.c + static_cast<Int>(count) <= procedure.register_count &&
         std::ranges::all_of(std::span(procedure.item_arguments).subspan(call.d, count), is_valid);
}

[[gnu::always_inline]] inline bool is_valid(Role role, Operand operand, Operand position,
                                            const Procedure& procedure, const Module& module) {
  const Instruction& instruction = procedure.code[static_cast<std::size_t>(position)];
  switch (role) {
    case Role::Unused: return operand == 0;
    case Role::Target:
      return is_register(operand, procedure) && operand >= procedure.parameter_count;
    case Role::Source: return is_source(operand, procedure);
    case Role::Label: return lies_below(position + operand, procedure.code.size());
    case Role::Global: return lies_below(operand, module.initialisers.size());
    case Role::Builtin: return lies_below(operand, procedure.builtins.size());
    case Role::First: return operand >= procedure.parameter_count;
    case Role::Count:
      return std::cmp_equal(operand, parameter_count(instruction, module)) &&
             instruction.c + operand <= procedure.register_count;
    case Role::Items: return has_valid_items(instruction, procedure, module);
    case Role::Sum: return lies_below(operand, procedure.sums.size());
    case Role::Length:
      return operand >= 0 && Int{instruction.c} + operand <= std::ssize(procedure.listed);
    case Role::Relation: return lies_below(operand, relation_names.size());
    case Role::List:
    case Role::Number: return operand >= 0;
    case Role::Procedure: break;
  }
  return lies_below(operand, module.procedures.size());
}

bool is_valid(const Region& region, const Procedure& procedure) {
  const std::size_t size = procedure.code.size();
  if (region.begin < 0 || region.begin > region.end || !lies_below(region.end, size + 1)) {
    return false;
  }
  return region.kind == Region::Kind::Handler ? lies_below(region.operand, size)
                                              : is_register(region.operand, procedure);
}

bool is_valid(const SumOfGlobals& sum, const Module& module) {
  return sum.names.size() == sum.terms->size() &&
         std::ranges::all_of(sum.names, [&](const SumOfGlobals::Named& named) {
           return !named.global.valid() || named.global.index() < module.initialisers.size();
         });
}

[[noreturn]] void refuse(const Procedure& procedure, std::string_view fault) {
  throw UsageError(fmt::format("invalid bytecode in `{}`: {}", procedure.name, fault));
}

[[noreturn]] void refuse_operand(const Procedure& procedure, std::size_t position, std::size_t i) {
  refuse(procedure, fmt::format("operand {} of `{}` at {} is out of range", i + 1,
                                format_of(procedure.code[position].opcode).mnemonic, position));
}

}  // namespace

void verify(const Procedure& procedure, const Module& module) {
  const auto& code = procedure.code;
  if (code.empty() ||
      (code.back().opcode != Opcode::Return && code.back().opcode != Opcode::Jump)) {
    refuse(procedure, "it runs off its end");
  }
  if (procedure.spans.size() != code.size()) refuse(procedure, "not every instruction has a place");
  if (procedure.parameter_count > procedure.register_count)
    refuse(procedure, "it has too few registers");
  for (std::size_t position = 0; position < code.size(); ++position) {
    const InstructionFormat& format = format_of(code[position].opcode);
    const auto operands = code[position].operands();
#pragma GCC unroll 4
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (!is_valid(format.roles[i], operands[i], static_cast<Operand>(position), procedure,
                    module))
        refuse_operand(procedure, position, i);
    }
  }
  for (const Operand operand : procedure.listed) {
    if (!is_source(operand, procedure))
      refuse(procedure, "an argument of a builtin is out of range");
  }
  for (const auto& sum : procedure.sums) {
    if (!is_valid(*sum, module)) refuse(procedure, "a term of a sum is out of range");
  }
  for (const Region& region : procedure.regions) {
    if (!is_valid(region, procedure)) refuse(procedure, "a region is out of range");
  }
}

}  // namespace nanozinc::engine
