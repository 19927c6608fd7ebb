#include <nanozinc/drivers.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "search/series.hpp"

namespace nanozinc {
namespace {

using search::Series;

enum class Wanted : std::uint8_t { Better, NoWorse };

/// A constraint that compares the objective with its value in the solution.
std::string comparison(Instance& instance, const Objective& objective, Wanted wanted,
                       const Solution& solution) {
  if (objective.goal == Goal::Satisfy) {
    throw UsageError(fmt::format("`{}` must be minimised or maximised", objective.expression));
  }
  const bool is_minimised = objective.goal == Goal::Minimize;
  const Value value = instance.evaluate(fmt::format("0 + ({})", objective.expression), solution);
  const int outward = (wanted == Wanted::Better) == is_minimised ? -1 : 1;
  Value bound;
  if (value.kind() == Value::Kind::Float) {
    // A smaller gain, or loss, may be no more than rounding.
    const double step = (wanted == Wanted::Better ? 1e-6 : 1e-9);
    bound = value.as_float() + outward * step * std::max(1.0, std::abs(value.as_float()));
  } else {
    bound = value.as_int() + (wanted == Wanted::Better ? outward : 0);
  }
  return fmt::format("0 + ({}) {} {}", objective.expression,
                     is_minimised ? "<=" : ">=", to_string(bound));
}

void require(Instance& instance, const std::string& constraint) {
  instance.add(fmt::format("constraint {};", constraint), "<driver>");
}

std::string each_compared(Instance& instance, const std::vector<Objective>& objectives,
                          Wanted wanted, const Solution& solution) {
  std::vector<std::string> parts;
  for (const Objective& each : objectives) {
    parts.push_back(comparison(instance, each, wanted, solution));
  }
  return fmt::format("[{}]", fmt::join(parts, ", "));
}

void add_differences(const Variable& variable, const Value& value,
                     std::vector<std::string>& tests) {
  using Kind = Value::Kind;
  if (value.kind() != Kind::Array && value.kind() != Kind::Tuple && value.kind() != Kind::Record) {
    tests.push_back(fmt::format("{} != {}", variable.name(), to_string(value)));
    return;
  }
  const std::vector<Variable> parts = variable.elements();
  for (std::size_t i = 0; i < parts.size(); ++i)
    add_differences(parts[i], value.elements()[i], tests);
}

/// An array with a Boolean for each element of the variables: whether it differs from the solution.
std::string differences(const std::vector<Variable>& variables, const Solution& solution) {
  std::vector<std::string> tests{"false"};
  for (const Variable& variable : variables) add_differences(variable, solution[variable], tests);
  return fmt::format("[{}]", fmt::join(tests, ", "));
}

/// The last of ever better solutions. `tighten` rules out those that are no better than its own.
template <typename Tighten>
Solution improved(Instance& instance, Series& series, Solution best, Tighten tighten) {
  const Scope scope(instance);
  while (!series.is_stopped()) {
    tighten(best);
    Result result = series.find_one();
    if (!result.solution) break;
    best = std::move(*result.solution);
  }
  return best;
}

Solutions gathered(const Series& series, std::vector<Solution> solutions) {
  const Result result = series.conclude(
      solutions.empty() ? std::nullopt : std::optional(solutions.back()), Status::Exhausted);
  return {std::move(solutions), result.status, result.stop_reason, result.statistics};
}

}  // namespace

Result next_solution(Instance& instance, Solver& solver, const SolveOptions& options) {
  SolveOptions one = options;
  one.solution_limit = 1;
  Result result = solver.solve(one);
  if (result.solution) {
    const std::vector<Variable> variables = options.projection.value_or(instance.variables());
    require(instance, fmt::format("exists({})", differences(variables, *result.solution)));
  }
  return result;
}

Result branch_and_bound(Instance& instance, Solver& solver, const SolveOptions& options) {
  if (instance.goal() == Goal::Satisfy) throw UsageError("branch and bound needs an objective");
  Series series(solver, options);
  std::optional<Solution> best = series.find_one().solution;
  if (best) {
    best = improved(instance, series, *best,
                    [&](const Solution& last) { instance.improve_on(*last.objective()); });
  }
  return series.conclude(std::move(best), Status::Optimal);
}

Result lexicographic(Instance& instance, Solver& solver, const std::vector<Objective>& objectives,
                     const SolveOptions& options) {
  Series series(solver, options);
  const Scope scope(instance);
  std::optional<Solution> best = series.find_one().solution;
  if (!best) return series.conclude(std::nullopt, Status::Optimal);
  for (const Objective& objective : objectives) {
    best = improved(instance, series, *best, [&](const Solution& last) {
      require(instance, comparison(instance, objective, Wanted::Better, last));
    });
    require(instance, comparison(instance, objective, Wanted::NoWorse, *best));
  }
  return series.conclude(std::move(best), Status::Optimal);
}

Solutions pareto_front(Instance& instance, Solver& solver, const std::vector<Objective>& objectives,
                       const SolveOptions& options) {
  if (objectives.empty()) throw UsageError("a Pareto front needs at least one objective");
  const auto require_gain = [&](const Solution& point) {
    require(instance, "exists(" + each_compared(instance, objectives, Wanted::Better, point) + ")");
  };
  const auto require_dominance = [&](const Solution& point) {
    require(instance,
            "forall(" + each_compared(instance, objectives, Wanted::NoWorse, point) + ")");
    require_gain(point);
  };
  Series series(solver, options);
  const Scope scope(instance);
  std::vector<Solution> front;
  while (const std::optional<Solution> start = series.find_one().solution) {
    require_gain(front.emplace_back(improved(instance, series, *start, require_dominance)));
  }
  return gathered(series, std::move(front));
}

Solutions diverse_solutions(Instance& instance, Solver& solver,
                            const std::vector<Variable>& variables, std::size_t count,
                            const SolveOptions& options) {
  Series series(solver, options);
  const Scope scope(instance);
  std::vector<Solution> solutions;
  std::vector<std::string> distances;
  const auto require_further = [&](const Solution& last) {
    const Value nearest =
        instance.evaluate(fmt::format("min([{}])", fmt::join(distances, ", ")), last);
    for (const std::string& distance : distances) {
      require(instance, fmt::format("{} > {}", distance, nearest.as_int()));
    }
  };
  while (solutions.size() < count) {
    const std::optional<Solution> start = series.find_one().solution;
    if (!start) break;
    solutions.push_back(distances.empty() ? *start
                                          : improved(instance, series, *start, require_further));
    distances.push_back(fmt::format("count({})", differences(variables, solutions.back())));
    require(instance, distances.back() + " > 0");
  }
  if (count == 0) series.stop(StopReason::SolutionLimit);
  return gathered(series, std::move(solutions));
}

}  // namespace nanozinc
