// A sum of plain terms, such as `3*x - y[2] + 7`. It is one list from the parser to the bytecode.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "support/arithmetic.hpp"
#include "support/handle.hpp"

namespace nanozinc::engine {

struct WrittenTerm {
  /// The factor, or the constant. It has the sign that the term has in the sum.
  std::variant<Int, double> number = Int{1};
  /// In the source. A constant has no name.
  std::uint32_t name_begin = 0;
  std::uint32_t name_end = 0;
  std::uint8_t index_count = 0;
  std::array<std::int32_t, 3> index_values{};

  bool is_constant() const { return name_begin == name_end; }
  std::span<const std::int32_t> indices() const { return {index_values.data(), index_count}; }
};

using WrittenTerms = std::shared_ptr<const std::vector<WrittenTerm>>;

/// One whose names have proved to be those of global variables, or of arrays of them.
struct SumOfGlobals {
  struct Named {
    /// Not valid for a constant.
    GlobalId global;
    /// An element that is out of range is then false, and else undefined.
    bool is_boolean = false;
  };

  WrittenTerms terms;
  /// For each term.
  std::vector<Named> names;
  bool may_be_undefined = false;
};

}  // namespace nanozinc::engine
