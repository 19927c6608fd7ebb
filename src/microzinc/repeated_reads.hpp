// Keeps a turn of a loop from reading the same element twice.
#pragma once

#include "microzinc/ir.hpp"

namespace nanozinc::engine::micro {

/// The first read becomes an Op::Keep. A later one becomes its local, if it can only be reached
/// after the first has given a value.
void keep_repeated_reads(Function& function);

}  // namespace nanozinc::engine::micro
