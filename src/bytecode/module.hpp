// The bytecode of a program.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "bytecode/plain_declaration.hpp"
#include "support/handle.hpp"

namespace nanozinc::engine {

using ProcedureId = Handle<struct ProcedureTag>;
struct Procedure;

/// What gives a global its value: one of the two.
struct Initialiser {
  ProcedureId procedure;
  std::shared_ptr<const PlainDeclaration> plain;
};

/// Procedures are immutable, so copies of a module share them.
struct Module {
  std::vector<std::shared_ptr<const Procedure>> procedures;
  /// For each global.
  std::vector<Initialiser> initialisers;

  const std::string& name_of(GlobalId global) const;
};

std::string disassemble(const Module& module);

}  // namespace nanozinc::engine
