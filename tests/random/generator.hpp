#pragma once

#include <cstdint>

#include "script.hpp"

namespace random_test {

struct Vocabulary {
  /// The types that may occur besides Booleans, integers, their arrays and parameter sets.
  std::vector<Type> extra_types;
  /// Operations whose pattern holds one of these are left out.
  std::vector<std::string> without;
};

/// The same seed and vocabulary give the same script on every platform.
Script generate(std::uint64_t seed, const Vocabulary& vocabulary);

}  // namespace random_test
