#pragma once

#include <functional>

#include "script.hpp"

namespace random_test {

/// A valid script that still fails, and from which no single step, subexpression or value of a
/// domain can be taken.
Script shrink(Script script, const std::function<bool(const Script&)>& fails);

}  // namespace random_test
