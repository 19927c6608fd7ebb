#pragma once

#include <string>
#include <vector>

#include "bytecode/constant.hpp"
#include "bytecode/instruction.hpp"
#include "bytecode/module.hpp"
#include "support/item_argument.hpp"
#include "support/source.hpp"
#include "support/written_sum.hpp"

namespace nanozinc::engine {

/// Says what to do when an instruction in [begin, end) is undefined. Entering one costs nothing.
struct Region {
  enum class Kind : std::uint8_t {
    Handler,     ///< Go on at instruction `operand`.
    Gathering,   ///< Drop what was gathered since the mark in register `operand`.
    Conditions,  ///< Drop the conditions since the mark in register `operand`.
  };
  Kind kind = Kind::Handler;
  Operand begin = 0;
  Operand end = 0;
  Operand operand = 0;
};

struct Loop {
  /// The instruction that goes back to the start of its body.
  Operand next = 0;
  std::string variable;
};

/// The instructions in [begin, end) stand for a call, which errors and profiles still show.
struct InlinedCall {
  Operand begin = 0;
  Operand end = 0;
  std::string function;
  Span span;
};

struct Procedure {
  /// As a call stack shows it.
  std::string name;
  Context context = Context::Root;
  /// The parameters are the first registers, and are never written.
  Operand parameter_count = 0;
  Operand register_count = 0;
  /// Equal arguments may share one result.
  bool is_shareable = false;
  /// A recursion on parameters, whose results are shared for as long as that pays.
  bool may_repeat = false;
  /// No caller may share its result either.
  bool is_impure = false;
  /// Part of the embedded library, or a pattern of items. What it adds is put down to its caller.
  bool is_library = false;

  std::vector<Instruction> code;
  /// One per instruction.
  std::vector<Span> spans;
  std::vector<CodeConstant> constants;
  std::vector<std::string> builtins;
  /// The arguments of all calls of builtins, as operands with Role::Source.
  std::vector<Operand> listed;
  std::vector<ItemArgument> item_arguments;
  std::vector<std::shared_ptr<const SumOfGlobals>> sums;
  /// A region comes before those that hold it.
  std::vector<Region> regions;
  /// In the same order.
  std::vector<Loop> loops;
  std::vector<InlinedCall> inlined_calls;
};

/// Throws a UsageError unless every operand is in range and no path runs off the end.
void verify(const Procedure& procedure, const Module& module);
std::string disassemble(const Procedure& procedure, const Module& module);

}  // namespace nanozinc::engine
