#include "careful_model.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

namespace nanozinc::cbc {

double CarefulModel::checkSolution(double cutoff, double* solution, int fixes_variables,
                                   double promised) {
  constexpr double infeasible = 1e50;
  const std::size_t size = program_.columns.size();
  // A heuristic's solution ends no node. The check changes what the branches are made from.
  const bool ends_node = std::equal(solution, solution + size, solver()->getColSolution());
  std::vector<Subtree> branches = ends_node ? branches_of_node() : std::vector<Subtree>();

  double cost = CbcModel::checkSolution(cutoff, solution, fixes_variables, promised);
  if (cost < infeasible && !program_.checked({solution, size})) {
    leftovers_.has_doubt |= ends_node && branches.empty();
    cost = infeasible;
  }
  if (promised < cutoff && cost > promised + 1e-6 + 1e-9 * std::abs(promised)) {
    std::ranges::move(branches, std::back_inserter(leftovers_.subtrees));
  }
  return cost;
}

/// Splits the node at the open integer that is furthest from whole: below, at and above its value.
std::vector<Subtree> CarefulModel::branches_of_node() const {
  const double* values = solver()->getColSolution();
  const auto error = [&](std::size_t at) { return std::abs(values[at] - std::round(values[at])); };
  Subtree node = program_.columns;
  std::optional<std::size_t> worst;
  for (std::size_t at = 0; at < node.size(); ++at) {
    if (!node[at].is_integer) continue;
    node[at].lower = std::max(node[at].lower, std::round(solver()->getColLower()[at]));
    node[at].upper = std::min(node[at].upper, std::round(solver()->getColUpper()[at]));
    if (node[at].lower < node[at].upper && (!worst || error(at) > error(*worst))) worst = at;
  }
  std::vector<Subtree> branches;
  if (!worst) return branches;
  const Column whole = node[*worst];
  const double value = std::clamp(std::round(values[*worst]), whole.lower, whole.upper);
  for (const auto& [lower, upper] :
       {std::pair(whole.lower, value - 1), {value + 1, whole.upper}, {value, value}}) {
    if (lower > upper) continue;
    Column& column = branches.emplace_back(node)[*worst];
    column.lower = lower;
    column.upper = upper;
  }
  return branches;
}

}  // namespace nanozinc::cbc
