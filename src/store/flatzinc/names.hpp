// The names that FlatZinc allows, and those that it knows.
#pragma once

#include <string>
#include <string_view>

namespace nanozinc::engine {

/// Whether a variable can be called so: a plain identifier that is no keyword.
bool is_flatzinc_identifier(std::string_view name);
/// The name of a predicate or annotation, with whatever needed quotes in MiniZinc replaced.
std::string as_flatzinc_identifier(std::string_view name);
/// The same, without the prefix that keeps a solver's own library apart from ours.
std::string name_for_solver(std::string_view name);

/// Whether the predicate needs no declaration.
bool is_flatzinc_builtin(std::string_view predicate);

}  // namespace nanozinc::engine
