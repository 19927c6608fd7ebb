#pragma once

#include "bytecode/procedure.hpp"
#include "microzinc/ir.hpp"

namespace nanozinc::engine {

/// Turns a MicroZinc function into register bytecode.
Procedure generate(const micro::Function& function);

}  // namespace nanozinc::engine
