// A random expression on two integer parameters, with its meaning in C++.
#pragma once

#include <functional>
#include <optional>
#include <string>

namespace nanozinc::formulas {

/// Nothing where it is undefined.
using Number = std::optional<int>;

/// Over `a` and `b`. A condition is 0 or 1.
struct Formula {
  std::string text;
  std::function<Number(int a, int b)> value;
};

}  // namespace nanozinc::formulas
