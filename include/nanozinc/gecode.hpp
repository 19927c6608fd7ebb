// The Gecode back end, in the CMake target nanozinc::gecode.
#pragma once

#include <nanozinc/instance.hpp>
#include <nanozinc/solver.hpp>

#include <string_view>

namespace nanozinc {

struct GecodeOptions {
  /// The lower levels are there to be compared with.
  SolverLevel level = SolverLevel::Incremental;
};

/// A constraint solver for integer, Boolean, float and set variables. It follows the model's search
/// annotations. Its integers have 32 bits: a number beyond them is an UnsupportedError.
class GecodeSolver : public Solver {
 public:
  explicit GecodeSolver(Instance& instance, GecodeOptions options = {});

  /// Whether Gecode has a propagator for the FlatZinc predicate. It suits
  /// InstanceOptions::native_constraints.
  static bool is_native(std::string_view predicate);
};

}  // namespace nanozinc
