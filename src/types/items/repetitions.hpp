// Checks constraint items that differ only in their integers and names once, as a function of
// those.
#pragma once

#include <unordered_map>
#include <vector>

#include "types/definitions.hpp"

namespace nanozinc::engine::typed {

class RepetitionChecker {
 public:
  explicit RepetitionChecker(Definitions& definitions) : definitions_(definitions) {}

  /// Adds a constraint for each use, which is mostly a call of the function for its shape.
  void add(const syntax::Repetitions& repetitions);

 private:
  /// A shape gets a function for each combination of types that its names have.
  struct Version {
    std::vector<Type> types;
    /// Not valid if there can be none.
    FunctionId function;
  };
  using Operands = std::span<const syntax::Repetitions::Operand>;

  /// Null if the item has to be checked in the usual way, as a faulty one does.
  ExprPtr as_call(const syntax::Repetitions::Use& use, Operands operands);
  /// Null unless it is an integer, or names a global of the model or a member of an enum.
  const ExprPtr& argument(const syntax::Repetitions::Operand& operand, const SourceFile& file);
  FunctionId function_for(Span text, Operands operands, std::span<const Type> types);

  Definitions& definitions_;
  std::unordered_map<const syntax::Repetitions::Shape*, std::vector<Version>> versions_;
  /// The calls share their arguments, which would else take most of the memory.
  std::unordered_map<Int, ExprPtr> integers_;
  std::unordered_map<std::string_view, ExprPtr> names_;
};

}  // namespace nanozinc::engine::typed
