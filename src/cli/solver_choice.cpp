#include "solver_choice.hpp"

#include <nanozinc/error.hpp>
#include <nanozinc/gecode.hpp>

namespace nanozinc::cli {

SolverChoice choose_solver(const std::string& name, bool decompose) {
  if (!name.empty() && name != "gecode") {
    throw UsageError("there is no solver `" + name + "`; see nanozinc --solvers");
  }
  return {.native_constraints =
              [decompose](std::string_view predicate) {
                return !decompose && GecodeSolver::is_native(predicate);
              },
          .attach = [](Instance& instance) { return std::make_unique<GecodeSolver>(instance); }};
}

std::string list_solvers() { return "Available solvers:\n  Gecode (gecode, linked, default)\n"; }

}  // namespace nanozinc::cli
