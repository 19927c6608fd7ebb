// The constants of compiled code, as one interpreter's values.
#pragma once

#include "bytecode/constant.hpp"
#include "interpreter/value.hpp"

namespace nanozinc::engine {

Value value_of(const CodeConstant& constant);

}  // namespace nanozinc::engine
