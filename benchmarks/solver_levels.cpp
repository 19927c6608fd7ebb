// The three levels of the solver interface, compared on Gecode with the same two drivers.
//
//   solver_levels CORPUS [ROUNDS] [REPEATS]
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "drivers.hpp"

namespace nz = nanozinc;

namespace {

struct Run {
  double setup = 0;
  double search = 0;
  std::uint64_t nodes = 0;
  std::string outcome;
};

// Adds up what its solves cost.
class MeteredSolver {
 public:
  MeteredSolver(nz::Instance& instance, nz::SolverLevel level) : solver_(instance, {level}) {}

  std::optional<nz::Solution> solve(const nz::SolveOptions& options) {
    const nz::Result result = solver_.solve(options);
    run.setup += result.statistics.setup_time.count();
    run.search += result.statistics.search_time.count();
    run.nodes += result.statistics.nodes;
    return result.solution;
  }

  Run run;

 private:
  nz::GecodeSolver solver_;
};

Run search_neighbourhoods(nz::Instance instance, nz::SolverLevel level, int rounds) {
  MeteredSolver solver(instance, level);
  const GbacNeighbourhoods neighbourhoods(instance);
  nz::Solution best = solver.solve({.solution_limit = 1}).value();
  for (int round = 0; round < rounds; ++round) {
    instance.set_incumbent(best);
    const nz::Scope scope(instance);
    neighbourhoods.post(round);
    best = solver.solve({.fail_limit = 250}).value_or(best);
  }
  solver.run.outcome = to_string(best["objective"]);
  return solver.run;
}

Run improve_lexicographically(nz::Instance instance, nz::SolverLevel level) {
  instance.add(lexicographic_radiation);
  const nz::Predicate better_than = instance.predicate("better_than");
  MeteredSolver solver(instance, level);
  while (const std::optional<nz::Solution> best = solver.solve({})) {
    instance.set_incumbent(*best);
    instance.call(better_than, (*best)["Beamtime"], (*best)["K"]);
    solver.run.outcome = fmt::format("{}, {}", (*best)["Beamtime"].as_int(), (*best)["K"].as_int());
  }
  return solver.run;
}

// Prints the median run of each level.
void compare(const std::string& name, int repeats, const std::function<Run(nz::SolverLevel)>& run) {
  for (const auto& [level, label] : {std::pair(nz::SolverLevel::FromScratch, "from scratch"),
                                     std::pair(nz::SolverLevel::WarmStart, "warm start"),
                                     std::pair(nz::SolverLevel::Incremental, "incremental")}) {
    std::vector<Run> runs;
    for (int repeat = 0; repeat < repeats; ++repeat) runs.push_back(run(level));
    std::ranges::sort(runs, {}, [](const Run& each) { return each.setup + each.search; });
    const Run& median = runs[runs.size() / 2];
    fmt::print("{:<28}{:<14}{:>9.3f}{:>10.3f}{:>9.3f}{:>10}  {}\n", name, label, median.setup,
               median.search, median.setup + median.search, median.nodes, median.outcome);
    std::fflush(stdout);
  }
}

void compare_all(const std::string& models, int rounds, int repeats) {
  fmt::print("{:<28}{:<14}{:>9}{:>10}{:>9}{:>10}  {}\n", "instance", "level", "set-up s",
             "search s", "total s", "nodes", "objective");
  const auto gbac = nz::Program::from_files({models + "gbac/gbac.mzn", NEIGHBOURHOODS});
  for (const std::string name : {"UD2", "UD4", "UD5", "UD8", "reduced_UD4"}) {
    const nz::Data data = nz::Data::from_file(models + "gbac/" + name + "-gbac.dzn");
    compare("gbac " + name, repeats, [&](nz::SolverLevel level) {
      return search_neighbourhoods(nz::Instance(gbac, data), level, rounds);
    });
  }
  const auto radiation = nz::Program::from_file(models + "radiation/radiation.mzn");
  for (const std::string name : {"01", "04", "05", "06", "07", "08"}) {
    const nz::Data data = nz::Data::from_file(models + "radiation/" + name + ".dzn");
    compare("radiation " + name, repeats, [&](nz::SolverLevel level) {
      return improve_lexicographically(nz::Instance(radiation, data), level);
    });
  }
}

}  // namespace

int main(int count, char** arguments) {
  const int rounds = count > 2 ? std::atoi(arguments[2]) : 2500;
  const int repeats = count > 3 ? std::atoi(arguments[3]) : 1;
  if (count < 2 || rounds < 1 || repeats < 1) {
    fmt::print(stderr, "usage: solver_levels CORPUS [ROUNDS] [REPEATS]\n");
    return 1;
  }
  try {
    compare_all(std::string(arguments[1]) + "/models/", rounds, repeats);
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}
