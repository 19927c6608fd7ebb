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

std::size_t parameter_count(const Instruction& call, const Module& module) {
  return static_cast<std::size_t>(
      module.procedures[static_cast<std::size_t>(call.b)]->parameter_count);
}

bool has_valid_items(const Instruction& call, const Procedure& procedure, const Module& module) {
  const std::size_t count = parameter_count(call, module);
  const auto is_valid = [&](ItemArgument each) {
    return !each.is_global() || each.global().index() < module.initialisers.size();
  };
  return call.d + count <= procedure.item_arguments.size() &&
         call.c + static_cast<Int>(count) <= procedure.register_count &&
         std::ranges::all_of(std::span(procedure.item_arguments).subspan(call.d, count), is_valid);
}

/// For each role, the values that an operand may have. A label counts from the first instruction.
class OperandRanges {
 public:
  OperandRanges(const Procedure& procedure, const Module& module) {
    const auto places_in = [](const auto& list) { return IntRange{0, std::ssize(list) - 1}; };
    ranges_.fill({0, INT32_MAX});
    of(Role::Unused) = {0, 0};
    of(Role::Target) = {procedure.parameter_count, procedure.register_count - 1};
    of(Role::Source) = {-std::ssize(procedure.constants), procedure.register_count - 1};
    of(Role::Label) = places_in(procedure.code);
    of(Role::Global) = places_in(module.initialisers);
    of(Role::Procedure) = places_in(module.procedures);
    of(Role::Builtin) = places_in(procedure.builtins);
    of(Role::First).min = procedure.parameter_count;
    of(Role::Sum) = places_in(procedure.sums);
    of(Role::Relation) = places_in(relation_names);
  }

  bool admit(Role role, Int operand) const {
    return ranges_[static_cast<std::size_t>(role)].contains(operand);
  }

 private:
  IntRange& of(Role role) { return ranges_[static_cast<std::size_t>(role)]; }

  std::array<IntRange, static_cast<std::size_t>(Role::Relation) + 1> ranges_;
};

// The last operand of a call depends on the others, which are known to be in range.
bool has_valid_arguments(const Instruction& call, const Procedure& procedure,
                         const Module& module) {
  switch (format_of(call.opcode).roles[3]) {
    case Role::Count:
      return std::cmp_equal(call.d, parameter_count(call, module)) &&
             Int{call.c} + call.d <= procedure.register_count;
    case Role::Items: return has_valid_items(call, procedure, module);
    case Role::Length: return Int{call.c} + call.d <= std::ssize(procedure.listed);
    default: return true;
  }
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
  const OperandRanges ranges(procedure, module);
  for (std::size_t position = 0; position < code.size(); ++position) {
    const auto& roles = format_of(code[position].opcode).roles;
    const auto operands = code[position].operands();
#pragma GCC unroll 4
    for (std::size_t i = 0; i < operands.size(); ++i) {
      const Int origin = roles[i] == Role::Label ? static_cast<Int>(position) : 0;
      if (!ranges.admit(roles[i], origin + operands[i])) refuse_operand(procedure, position, i);
    }
    if (!has_valid_arguments(code[position], procedure, module))
      refuse_operand(procedure, position, 3);
  }
  for (const Operand operand : procedure.listed) {
    if (!ranges.admit(Role::Source, operand))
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
