// Functions that the interpreter provides. The library binds one with `:: mzn_builtin("name")`.
#pragma once

#include <span>
#include <string_view>

#include "interpreter/value.hpp"
#include "support/context.hpp"

namespace nanozinc::engine {

class Runtime;

struct Invocation {
  static constexpr const char* no_result = "a function has no result";

  Runtime& runtime;
  std::span<const Value> arguments;
  /// That of the call if it is Boolean, and else that of the nearest enclosing Boolean.
  Context context;
  /// Why the result is undefined, for the case that no Boolean encloses it.
  const char* undefined_because = no_result;
  /// It is the library that reads a domain, and not the model.
  bool keeps_purity = false;
  /// Where the arguments lie if they were gathered. A builtin may take it over if it holds no more.
  ValueStack* gathered = nullptr;

  const Value& operator[](std::size_t position) const { return arguments[position]; }
  std::size_t size() const { return arguments.size(); }

  /// What to return when there is no result, which makes the nearest enclosing Boolean false.
  Value undefined(const char* reason) {
    undefined_because = reason;
    return {};
  }
};

/// Throws an EvaluationError for what is an error in any context; the interpreter adds the place.
using BuiltinFunction = Value (*)(Invocation& call);

struct Builtin {
  std::string_view name;
  BuiltinFunction function;
};

/// Each source file lists its builtins beside their code.
using BuiltinTable = std::span<const Builtin>;

/// The tables of builtins/, which compute on parameters and read domains.
std::span<const BuiltinTable> parameter_builtins();
/// The tables of flatten/, which build the NanoZinc program.
std::span<const BuiltinTable> flattening_builtins();

/// Null if there is none of that name.
BuiltinFunction find_builtin(std::string_view name);

}  // namespace nanozinc::engine
