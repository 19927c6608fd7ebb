#include "choice/solver_choice.hpp"

#include <fmt/format.h>

#include <nanozinc/error.hpp>
#include <nanozinc/flatzinc.hpp>

#include <algorithm>
#include <array>

#include "plugins/plugin.hpp"

namespace nanozinc::cli {
namespace {

constexpr const char* default_solver = "gecode";
/// A FlatZinc solver of the same name must not stand in for one of these unnoticed.
constexpr std::array<std::string_view, 4> usual_plugins{default_solver, "cbc", "coin-bc", "coinbc"};

SolverChoice plugged_in(const Plugin& plugin) {
  return {.native_constraints = plugin.native_constraints(),
          .attach = [plugin](Instance& instance) { return plugin.attach(instance); },
          .attach_once = [plugin](Instance& instance) { return plugin.attach_once(instance); }};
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

void preload_solver(const std::string& name, bool solves_once) {
  Plugin::preload(name.empty() ? default_solver : name, solves_once);
}

SolverChoice choose_solver(const std::string& name, bool decompose,
                           const std::vector<std::string>& arguments) {
  const std::string wanted = name.empty() ? default_solver : name;
  SolverChoice choice;
  if (const std::optional<Plugin> plugin = Plugin::find(wanted)) {
    if (!arguments.empty()) {
      throw UsageError(
          fmt::format("--fzn-flags is for a FlatZinc solver, and `{}` is built in", wanted));
    }
    choice = plugged_in(*plugin);
  } else if (std::ranges::count(usual_plugins, wanted) > 0) {
    throw UsageError(fmt::format(
        "there is no plug-in for `{}` in {}; nanozinc was built without that solver, or the "
        "command was moved without its plug-ins",
        wanted, Plugin::folder()));
  } else if (wanted == "cp-sat" || wanted == "cpsat") {
    throw UsageError(
        "this nanozinc has no CP-SAT, which needs OR-Tools 9.6 or later. In nanozinc's sources, "
        "run scripts/install-ortools, which needs micromamba, or give CMake your own with "
        "-DORTools_ROOT=FOLDER. Then build again");
  } else {
    SolverConfiguration solver = SolverConfiguration::find(wanted);
    solver.arguments.insert(solver.arguments.end(), arguments.begin(), arguments.end());
    if (decompose) solver.library_directory.clear();
    choice = child_process(solver);
  }
  choice.may_give_way_to_cbc = name.empty();
  if (decompose) choice.native_constraints = [](std::string_view) { return false; };
  return choice;
}

std::string list_solvers() {
  std::string text = "Plug-in solvers:\n";
  for (const Plugin& plugin : Plugin::all()) {
    text += fmt::format("  {} ({}{})\n", plugin.title(), plugin.name(),
                        plugin.name() == default_solver ? ", default" : "");
  }
  text += "FlatZinc solvers:\n";
  for (SolverConfiguration& solver : SolverConfiguration::installed()) {
    solver.tags.insert(solver.tags.begin(), solver.id);
    text +=
        fmt::format("  {} {} ({})\n", solver.name, solver.version, fmt::join(solver.tags, ", "));
  }
  return text + fmt::format("Folder of plug-ins:\n  {}\nSearch path for .msc files:\n  {}\n",
                            Plugin::folder(),
                            fmt::join(SolverConfiguration::search_path(), "\n  "));
}

}  // namespace nanozinc::cli
