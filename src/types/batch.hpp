#pragma once

#include <span>

#include "types/symbols.hpp"

namespace nanozinc::engine::typed {

/// Reads the inputs and all that they include, and checks their items.
Items check_batch(Symbols& symbols, std::span<const Input> inputs);

}  // namespace nanozinc::engine::typed
