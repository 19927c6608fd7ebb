// Checks constraint items that differ only in their integers and names once, as a function of
// those.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "types/definitions.hpp"

namespace nanozinc::engine::typed {

class RepetitionChecker {
 public:
  explicit RepetitionChecker(Definitions& definitions) : definitions_(definitions) {}

  /// Adds the uses as constraints, which are mostly calls of the functions for their shapes.
  void add(const syntax::Repetitions& repetitions);

 private:
  /// A place in `types_`.
  using TypeId = Handle<struct TypeTag>;
  struct Argument {
    ItemArgument value;
    TypeId type;
  };
  /// A shape gets a function for each combination of types that its names have.
  struct Version {
    std::vector<TypeId> types;
    /// Not valid if there can be none.
    FunctionId function;
  };
  using Operands = std::span<const syntax::Repetitions::Operand>;

  /// False if the item has to be checked in the usual way, as a faulty one does.
  bool add_call(const syntax::Repetitions::Use& use, Operands operands);
  /// Makes one constraint of the calls so far.
  void flush();
  /// Nothing unless it names a global of the model, or a member of an enum whose number is known.
  std::optional<Argument> look_up(std::string_view name, Span span);
  /// Nothing if there are too many.
  std::optional<Argument> with_type(ItemArgument value, const Type& type);
  FunctionId function_for(const syntax::Repetitions::Use& use, Operands operands);
  FunctionId check_pattern(Span text, Operands operands);

  Definitions& definitions_;
  std::vector<Type> types_{Type{.base = Base::Int}};
  std::unordered_map<std::shared_ptr<const syntax::Repetitions::Shape>, std::vector<Version>>
      versions_;
  std::unordered_map<std::string_view, std::optional<Argument>> names_;
  /// Of the item under way.
  std::vector<ItemArgument> arguments_;
  std::vector<TypeId> argument_types_;
  ItemCalls calls_;
};

}  // namespace nanozinc::engine::typed
