#include "safe_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace nanozinc::cbc {
namespace {

/// Bounds that creep are left to the simplex method.
constexpr int most_passes = 8;

/// A sum with a bound on its own rounding error.
class Sum {
 public:
  void add(long double term) {
    value_ += term;
    error_ += (std::abs(term) + std::abs(value_)) * std::numeric_limits<long double>::epsilon();
  }
  long double low() const { return value_ - error_; }
  long double high() const { return value_ + error_; }

 private:
  long double value_ = 0;
  long double error_ = 0;
};

long double least_product(long double factor, double lower, double upper) {
  return factor == 0 ? 0 : factor * (factor > 0 ? lower : upper);
}

enum class Narrowing { Unchanged, Changed, Failed };

/// For sign * row <= sign * bound.
Narrowing narrow(const Row& row, int sign, double bound, Subtree& subtree) {
  Sum slack;
  slack.add(sign * bound);
  slack.add(absolute_tolerance);
  for (const auto [at, coefficient] : row.entries) {
    const Column& column = subtree[at];
    // Floats widen the row's tolerance.
    if (!column.is_integer) return Narrowing::Unchanged;
    slack.add(-least_product(sign * coefficient, column.lower, column.upper));
  }
  if (!std::isfinite(slack.high())) return Narrowing::Unchanged;
  if (slack.high() < 0) return Narrowing::Failed;
  Narrowing result = Narrowing::Unchanged;
  for (const auto [at, coefficient] : row.entries) {
    Column& column = subtree[at];
    const auto width = static_cast<double>(std::floor(slack.high() / std::abs(coefficient)));
    if (width >= column.upper - column.lower) continue;
    if (sign * coefficient > 0) {
      column.upper = column.lower + width;
    } else {
      column.lower = column.upper - width;
    }
    result = Narrowing::Changed;
  }
  return result;
}

/// The least value of cost_weight * cost, by weak duality with row_weight * multipliers.
long double dual_bound(const std::vector<Row>& rows, const Subtree& subtree, int cost_weight,
                       int row_weight, std::span<const double> multipliers) {
  Sum bound;
  std::vector<Sum> reduced_costs(subtree.size());
  for (std::size_t at = 0; at < rows.size(); ++at) {
    const long double multiplier = row_weight * multipliers[at];
    const long double term = least_product(multiplier, rows[at].lower, rows[at].upper);
    if (!std::isfinite(term)) continue;
    bound.add(term);
    for (const auto [column, coefficient] : rows[at].entries) {
      reduced_costs[column].add(-multiplier * coefficient);
    }
  }
  for (std::size_t at = 0; at < subtree.size(); ++at) {
    const Column& column = subtree[at];
    Sum& cost = reduced_costs[at];
    cost.add(cost_weight * column.cost);
    const long double term = std::min(least_product(cost.low(), column.lower, column.upper),
                                      least_product(cost.high(), column.lower, column.upper));
    // On a column without a bound, any rounding error would void the sum. There Clp is trusted.
    constexpr double negligible = 1e-9;
    if (std::isfinite(term) || std::abs(cost.low()) > negligible) bound.add(term);
  }
  return bound.low();
}

}  // namespace

bool narrow(const std::vector<Row>& rows, Subtree& subtree) {
  bool has_changed = true;
  for (int pass = 0; pass < most_passes && has_changed; ++pass) {
    has_changed = false;
    for (const Row& row : rows) {
      for (const int sign : {1, -1}) {
        const Narrowing result = narrow(row, sign, sign > 0 ? row.upper : row.lower, subtree);
        if (result == Narrowing::Failed) return false;
        has_changed |= result == Narrowing::Changed;
      }
    }
  }
  return true;
}

double least_cost(const std::vector<Row>& rows, const Subtree& subtree,
                  std::span<const double> multipliers) {
  return static_cast<double>(dual_bound(rows, subtree, 1, 1, multipliers));
}

bool is_refuted(const std::vector<Row>& rows, const Subtree& subtree,
                std::span<const double> multipliers) {
  return dual_bound(rows, subtree, 0, 1, multipliers) > 0 ||
         dual_bound(rows, subtree, 0, -1, multipliers) > 0;
}

}  // namespace nanozinc::cbc
