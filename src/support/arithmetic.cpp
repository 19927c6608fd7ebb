#include "support/arithmetic.hpp"

#include <nanozinc/error.hpp>

#include <fmt/core.h>

namespace nanozinc::engine {

void report_overflow(Int left, const char* operation, Int right) {
  if (left == infinity || left == -infinity || right == infinity || right == -infinity) {
    throw EvaluationError(fmt::format("integer overflow: an operand of {} is infinite", operation));
  }
  throw EvaluationError(
      fmt::format("integer overflow: {} {} {} does not fit in 64 bits", left, operation, right));
}

}  // namespace nanozinc::engine
