// What an instance may use. See also ProgramOptions::nesting_limit.
#pragma once

#include <cstddef>
#include <cstdint>

namespace nanozinc {

/// Past one of these, flattening stops with an EvaluationError that names it.
struct Limits {
  /// Calls under way at one time.
  std::size_t recursion = 1'000'000;
  /// Elements in one array.
  std::int64_t array_size = 50'000'000;
  /// Bytes in the flat program, its trail and the values of the model; not those of a solver.
  std::size_t memory = std::size_t{2} << 30U;
};

}  // namespace nanozinc
