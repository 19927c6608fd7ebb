// A declaration that has nothing to compute. Generated models have thousands, which get no code.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "support/int_range_set.hpp"
#include "support/source.hpp"

namespace nanozinc::engine {

/// Such as `int: n`, until its data comes.
struct MissingValue {
  static std::string complaint(const std::string& name) {
    return "the parameter `" + name + "` has no value; give it one in the data";
  }
};

/// Such as `var bool: b`, `var {1, 5}: x` or `array[1..3] of var 0.0..1.0: f`.
struct PlainVariables {
  struct Booleans {};
  /// Not empty.
  std::variant<Booleans, IntRangeSet, FloatRange> domain;
  /// None for a single variable.
  std::vector<IntRange> index_sets;
};

struct PlainDeclaration {
  std::variant<MissingValue, Int, PlainVariables> content;
  std::string name;
  Span span;
};

}  // namespace nanozinc::engine
