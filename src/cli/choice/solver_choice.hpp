// What `--solver` names.
#pragma once

#include <nanozinc/instance.hpp>
#include <nanozinc/solver.hpp>

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace nanozinc::cli {

struct SolverChoice {
  /// The globals that stay whole while flattening. If this is empty, all do.
  NativeConstraints native_constraints;
  std::function<std::unique_ptr<Solver>(Instance&)> attach;
  /// If this is set, it serves instead of `attach` for one solve of the instance as it is.
  std::function<std::unique_ptr<Solver>(Instance&)> attach_once;
  /// Writes the FlatZinc that this solver would be given. If this is empty, the instance's own
  /// export does.
  std::function<void(Instance&, const std::string& path)> write_flatzinc;
  /// For a linear program with floats, if there is a plug-in for CBC.
  bool may_give_way_to_cbc = false;
};

/// Starts to load that solver in the background, if it is a plug-in.
void preload_solver(const std::string& name, bool solves_once);

/// An empty name stands for Gecode, with CBC for linear programs. With `decompose`, the solver
/// takes over no global. The arguments are for a FlatZinc solver.
/// Throws an Error that says what there is if there is no such solver.
SolverChoice choose_solver(const std::string& name, bool decompose,
                           const std::vector<std::string>& arguments = {});
/// The text of `--solvers`.
std::string list_solvers();

}  // namespace nanozinc::cli
