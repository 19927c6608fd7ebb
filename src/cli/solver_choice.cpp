#include "solver_choice.hpp"

#include <fmt/format.h>

#include <nanozinc/error.hpp>
#include <nanozinc/flatzinc.hpp>
#include <nanozinc/gecode.hpp>
#ifdef NANOZINC_HAS_CBC
#include <nanozinc/cbc.hpp>
#endif

namespace nanozinc::cli {
namespace {

SolverChoice linked_cbc() {
#ifdef NANOZINC_HAS_CBC
  return {.attach = [](Instance& instance) { return std::make_unique<CbcSolver>(instance); }};
#else
  throw UsageError(
      "this nanozinc was built without CBC; install coinor-libcbc-dev and build it again");
#endif
}

SolverChoice child_process(const SolverConfiguration& solver) {
  return {
      .attach =
          [=](Instance& instance) { return std::make_unique<FlatZincSolver>(instance, solver); },
      .write_flatzinc =
          [=](Instance& instance, const std::string& path) {
            FlatZincSolver::write_flatzinc(instance, solver, path);
          }};
}

}  // namespace

SolverChoice choose_solver(const std::string& name, bool decompose) {
  SolverChoice choice;
  if (name.empty() || name == "gecode") {
    choice.native_constraints = GecodeSolver::is_native;
    choice.attach = [](Instance& instance) { return std::make_unique<GecodeSolver>(instance); };
  } else if (name == "cbc" || name == "coin-bc" || name == "coinbc") {
    choice = linked_cbc();
  } else {
    SolverConfiguration solver = SolverConfiguration::find(name);
    if (decompose) solver.library_directory.clear();
    choice = child_process(solver);
  }
  if (decompose) choice.native_constraints = [](std::string_view) { return false; };
  return choice;
}

std::string list_solvers() {
  std::string text = "Linked solvers:\n  Gecode (gecode, default)\n";
#ifdef NANOZINC_HAS_CBC
  text += "  CBC (cbc)\n";
#endif
  text += "FlatZinc solvers:\n";
  for (SolverConfiguration& solver : SolverConfiguration::installed()) {
    solver.tags.insert(solver.tags.begin(), solver.id);
    text +=
        fmt::format("  {} {} ({})\n", solver.name, solver.version, fmt::join(solver.tags, ", "));
  }
  return text + fmt::format("Search path for .msc files:\n  {}\n",
                            fmt::join(SolverConfiguration::search_path(), "\n  "));
}

}  // namespace nanozinc::cli
