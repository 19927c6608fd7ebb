// The builtins of this folder, one table to a source file.
#pragma once

#include "interpreter/builtin.hpp"

namespace nanozinc::engine {

BuiltinTable array_builtins();
BuiltinTable number_builtins();
BuiltinTable random_builtins();
BuiltinTable reflection_builtins();
BuiltinTable regular_expression_builtins();
BuiltinTable set_builtins();
BuiltinTable sorting_builtins();
BuiltinTable string_builtins();

}  // namespace nanozinc::engine
