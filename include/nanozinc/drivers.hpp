// Searches that are made of many solves, each under added constraints. They work with any solver.
//
//   nz::Result best = nz::lexicographic(instance, solver, {{"vans"}, {"sum(load)"}});
//   nz::Solutions front = nz::pareto_front(instance, solver, {{"cost"}, {"gain", Goal::Maximize}});
//
// All but `next_solution` leave the instance as it was. Of the SolveOptions, the limits on time,
// nodes and failures hold for the whole search, and `on_solution` sees each solution on the way.
#pragma once

#include <nanozinc/instance.hpp>
#include <nanozinc/solver.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace nanozinc {

struct Objective {
  /// An integer or a float, in MiniZinc.
  std::string expression;
  Goal goal = Goal::Minimize;
};

struct Solutions {
  std::vector<Solution> solutions;
  /// Status::Exhausted if nothing is missing, Status::Unsatisfiable if there is no solution, and
  /// else Status::Stopped.
  Status status = Status::Stopped;
  StopReason stop_reason = StopReason::None;
  SolveStatistics statistics;
};

/// Finds a solution, and rules it out in the current scope, so that the next call finds another.
Result next_solution(Instance& instance, Solver& solver, const SolveOptions& options = {});

/// Optimises the model's objective by asking for one better solution after another. Throws
/// UsageError if there is no objective.
Result branch_and_bound(Instance& instance, Solver& solver, const SolveOptions& options = {});

/// Optimises the first objective, then the second among its optima, and so on.
Result lexicographic(Instance& instance, Solver& solver, const std::vector<Objective>& objectives,
                     const SolveOptions& options = {});

/// One solution for each point that no other point dominates. If the search is stopped, the last
/// one may yet be dominated.
Solutions pareto_front(Instance& instance, Solver& solver, const std::vector<Objective>& objectives,
                       const SolveOptions& options = {});

/// Up to `count` solutions. Each differs from the nearest earlier one in as many elements of the
/// variables as it can.
Solutions diverse_solutions(Instance& instance, Solver& solver,
                            const std::vector<Variable>& variables, std::size_t count,
                            const SolveOptions& options = {});

}  // namespace nanozinc
