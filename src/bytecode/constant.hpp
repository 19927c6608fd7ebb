// The constants of compiled code. Unlike the interpreter's values, threads may share them.
#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "support/arithmetic.hpp"
#include "support/column.hpp"

namespace nanozinc::engine {

struct AbsentConstant {};

struct NumberTable {
  /// One per dimension, each indexed from 1.
  std::vector<Int> lengths;
  std::variant<std::shared_ptr<const std::vector<Int>>, std::shared_ptr<const std::vector<double>>>
      numbers;
};

/// `std::monostate` stands for "no value".
using CodeConstant = std::variant<std::monostate, AbsentConstant, bool, Int, double, std::string,
                                  NumberTable, std::shared_ptr<const ConstantTable>>;

std::string to_string(const CodeConstant& constant);

}  // namespace nanozinc::engine
