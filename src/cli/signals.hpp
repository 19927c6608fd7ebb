// Ctrl-C, as a request to stop what is under way.
#pragma once

#include <nanozinc/solver.hpp>

namespace nanozinc::cli {

/// From now on Ctrl-C is a request to stop, and a closed pipe is an error of the write. A second
/// Ctrl-C ends the process if the first has gone unanswered for two seconds.
void catch_signals();
bool stop_is_requested();
void clear_stop_request();

/// While this lives, a request to stop interrupts the solver.
class InterruptTarget {
 public:
  explicit InterruptTarget(Solver& solver);
  ~InterruptTarget();
  InterruptTarget(const InterruptTarget&) = delete;
};

}  // namespace nanozinc::cli
