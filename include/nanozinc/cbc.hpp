// The CBC back end, in the optional CMake target nanozinc::cbc, which defines NANOZINC_HAS_CBC.
#pragma once

#include <nanozinc/instance.hpp>
#include <nanozinc/solver.hpp>

namespace nanozinc {

struct CbcOptions {
  /// Whether a search starts from the instance's incumbent, which may be partial or ruled out.
  bool warm_start = true;
};

/// A mixed-integer solver. Each solve rewrites the program into linear constraints and takes that
/// back afterwards. What has no linear form, such as a set variable or an unbounded variable under
/// a condition, is an UnsupportedError. It searches on one thread, without search annotations.
class CbcSolver : public Solver {
 public:
  explicit CbcSolver(Instance& instance, CbcOptions options = {});
};

}  // namespace nanozinc
