#include "proof.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "relaxation.hpp"
#include "safe_bounds.hpp"

namespace nanozinc::cbc {
namespace {

bool is_open_integer(const Column& column) {
  return column.is_integer && column.lower < column.upper;
}

bool adds_whole_cost(const Column& column) {
  return column.cost == 0 || (column.is_integer && column.cost == std::round(column.cost));
}

/// Moves the fixed integers into the rows' bounds, where their factors magnify no tolerance.
LinearProgram without_integers(std::vector<Row> rows, const Subtree& node) {
  for (Row& row : rows) {
    const auto is_integer = [&](const Entry& entry) { return node[entry.column].is_integer; };
    long double fixed = 0;
    for (const Entry& entry : row.entries) {
      if (is_integer(entry))
        fixed += static_cast<long double>(entry.coefficient) * node[entry.column].lower;
    }
    std::erase_if(row.entries, is_integer);
    row.lower = static_cast<double>(row.lower - fixed);
    row.upper = static_cast<double>(row.upper - fixed);
  }
  return {node, std::move(rows)};
}

class Proof {
 public:
  Proof(const LinearProgram& program, const ProofSearch& search)
      : program_(program),
        search_(search),
        relaxation_(program, program.columns, search.should_stop),
        has_whole_costs_(std::ranges::all_of(program.columns, adds_whole_cost)),
        open_{program.columns} {}

  bool run() {
    while (!open_.empty()) {
      if (search_.should_stop() || !search_.take_node()) return false;
      Subtree node = std::move(open_.back());
      open_.pop_back();
      if (!narrow(improvement(), node) || !narrow(program_.rows, node)) continue;
      relaxation_.restrict_to(node);
      simplex().dual();
      const std::span values(simplex().getColSolution(), node.size());
      if (!std::ranges::all_of(values, [](double value) { return std::isfinite(value); }))
        return false;
      if (is_ruled_out(node)) continue;
      if (std::ranges::any_of(node, is_open_integer)) {
        split(node, values);
      } else if (!settle_leaf(node)) {
        return false;
      }
    }
    return true;
  }

 private:
  ClpSimplex& simplex() { return *relaxation_.getModelPtr(); }

  /// The row that a cheaper solution meets, where it can be put in whole numbers.
  std::vector<Row> improvement() const {
    if (!search_.best || !has_whole_costs_) return {};
    Row row{.entries = {}, .upper = program_.cost_of(*search_.best) - 1};
    for (int at = 0; const Column& column : program_.columns) {
      if (column.cost != 0) row.entries.push_back({at, column.cost});
      ++at;
    }
    return {row};
  }

  bool is_ruled_out(const Subtree& node) {
    const std::size_t row_count = program_.rows.size();
    if (simplex().isProvenPrimalInfeasible()) {
      const std::unique_ptr<double[]> ray(simplex().infeasibilityRay());
      return ray && is_refuted(program_.rows, node, {ray.get(), row_count});
    }
    search_.offer(simplex().getColSolution());
    if (!search_.best) return false;
    const double cost = program_.cost_of(*search_.best);
    const double least_gain = has_whole_costs_ ? 0.999 : 1e-6 + 1e-9 * std::abs(cost);
    return least_cost(program_.rows, node, {simplex().getRowPrice(), row_count}) >
           cost - least_gain;
  }

  /// With all integers fixed there is one point to try, or a program of floats that is left to Clp.
  bool settle_leaf(const Subtree& node) {
    if (!program_.has_floats()) {
      Point point;
      for (const Column& column : node) point.push_back(column.lower);
      search_.offer(point.data());
      return true;
    }
    Relaxation floats(without_integers(program_.rows, node), node, search_.should_stop);
    floats.initialSolve();
    if (!floats.isProvenOptimal()) return floats.isProvenPrimalInfeasible();
    search_.offer(floats.getColSolution());
    return program_.checked({floats.getColSolution(), node.size()}).has_value();
  }

  /// Small domains come first, since it is their large factors that blunt the bounds.
  void split(const Subtree& node, std::span<const double> values) {
    std::size_t chosen = 0;
    double best_score = -1;
    for (std::size_t at = 0; at < node.size(); ++at) {
      if (!is_open_integer(node[at])) continue;
      const double error = std::abs(values[at] - std::round(values[at]));
      const double score = (error + 1e-12) / std::min(node[at].upper - node[at].lower, 1e15);
      if (score > best_score) {
        chosen = at;
        best_score = score;
      }
    }
    const Column& column = node[chosen];
    const double last_below =
        std::clamp(std::floor(values[chosen]), column.lower, column.upper - 1);
    open_.emplace_back(node)[chosen].upper = last_below;
    open_.emplace_back(node)[chosen].lower = last_below + 1;
  }

  const LinearProgram& program_;
  const ProofSearch& search_;
  Relaxation relaxation_;
  bool has_whole_costs_;
  std::vector<Subtree> open_;
};

}  // namespace

bool prove_best(const LinearProgram& program, const ProofSearch& search) {
  return Proof(program, search).run();
}

}  // namespace nanozinc::cbc
