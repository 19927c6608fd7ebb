// From typed trees to MicroZinc.
#pragma once

#include <optional>

#include "microzinc/ir.hpp"
#include "types/checker.hpp"

namespace nanozinc::engine::micro {

/// One specialisation of a function.
struct Variant {
  enum class Form : std::uint8_t {
    Call,     ///< What a call runs: it may keep the call whole, or use a reified version.
    Body,     ///< The body alone.
    Negated,  ///< The negation of a repeated condition.
    Posted,   ///< Posts the predicate, for a caller outside the bytecode.
    Assumed,  ///< For such a caller too: returns a Boolean that implies the predicate.
  };

  typed::FunctionId function;
  Context context = Context::Root;
  Form form = Form::Call;

  auto operator<=>(const Variant&) const = default;
};

/// Numbers the procedures that lowered code calls, and sees that they get compiled.
class Linker {
 public:
  virtual ~Linker() = default;
  virtual ProcedureId procedure_for(const Variant& variant) = 0;
  /// Compiles the function now.
  virtual ProcedureId add(const Function& function) = 0;
};

Function lower_variant(const Variant& variant, typed::Checker& checker, Linker& linker);
/// Nothing if the global needs an initialiser.
std::optional<PlainDeclaration> as_plain_declaration(const typed::Global& global);
Function lower_initialiser(GlobalId global, typed::Checker& checker, Linker& linker);
Function lower_expression(const typed::Expr& expression, typed::Checker& checker, Linker& linker);
/// It returns a Boolean that implies the expression.
Function lower_condition(const typed::Expr& expression, typed::Checker& checker, Linker& linker);
/// The globals below `earlier_globals` may already have been evaluated. It uses up the constraints.
Function lower_items(typed::Items& items, std::size_t earlier_globals, typed::Checker& checker,
                     Linker& linker);

}  // namespace nanozinc::engine::micro
