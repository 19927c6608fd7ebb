// The bytecode of a program.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "support/handle.hpp"
#include "support/int_range_set.hpp"
#include "support/source.hpp"

namespace nanozinc::engine {

using ProcedureId = Handle<struct ProcedureTag>;
struct Procedure;

/// Such as `int: n = 5` or `var 1..9: x`. Generated models have thousands, which get no code.
struct PlainDeclaration {
  enum class Kind : std::uint8_t { Integer, IntVariable, BoolVariable };
  Kind kind = Kind::Integer;
  /// Not empty.
  IntRange values;
  std::string name;
  Span span;
};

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
