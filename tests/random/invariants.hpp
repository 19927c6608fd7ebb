// The one look behind the public API.
#pragma once

#include <nanozinc/instance.hpp>

#include <string>

namespace random_test {

/// Describes the first of the store's own invariants that is broken; empty if all hold.
std::string broken_invariant(const nanozinc::Instance& instance);

}  // namespace random_test
