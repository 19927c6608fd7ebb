// A linear program as Clp, CBC's simplex solver, takes it.
#pragma once

#include <OsiClpSolverInterface.hpp>

#include <functional>

#include "linear_program.hpp"

namespace nanozinc::cbc {

/// CBC's usual tolerances are too near the margin by which floats are kept apart.
constexpr double finest_tolerance = 1e-9;

/// Prints nothing and catches no signal.
class Relaxation : public OsiClpSolverInterface {
 public:
  /// `should_stop` is asked after each step of the simplex method.
  Relaxation(const LinearProgram& program, const Subtree& subtree,
             std::function<bool()> should_stop);

  void restrict_to(const Subtree& subtree);
};

}  // namespace nanozinc::cbc
