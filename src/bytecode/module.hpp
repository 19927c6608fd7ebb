// The bytecode of a program.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/handle.hpp"

namespace nanozinc::engine {

using ProcedureId = Handle<struct ProcedureTag>;
struct Procedure;

/// Procedures are immutable, so copies of a module share them.
struct Module {
  std::vector<std::shared_ptr<const Procedure>> procedures;
  /// For each global, the procedure that computes its value.
  std::vector<ProcedureId> initialisers;
};

std::string disassemble(const Module& module);

}  // namespace nanozinc::engine
