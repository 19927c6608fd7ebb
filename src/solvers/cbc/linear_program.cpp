#include "linear_program.hpp"

#include <algorithm>
#include <cmath>

namespace nanozinc::cbc {
namespace {

constexpr double relative_tolerance = 1e-11;

}  // namespace

bool LinearProgram::has_floats() const {
  return !std::ranges::all_of(columns, &Column::is_integer);
}

double LinearProgram::cost_of(const Point& point) const {
  double cost = 0;
  for (std::size_t at = 0; at < columns.size(); ++at) cost += columns[at].cost * point[at];
  return cost;
}

std::optional<Point> LinearProgram::checked(std::span<const double> values) const {
  Point point;
  for (const Column& column : columns) {
    const double value = values[point.size()];
    if (column.lower > column.upper || !std::isfinite(value)) return std::nullopt;
    // Adding 0 turns -0 into 0.
    point.push_back(
        std::clamp(column.is_integer ? std::round(value) : value, column.lower, column.upper) +
        0.0);
  }
  for (const Row& row : rows) {
    long double sum = 0;
    long double tolerance = absolute_tolerance;
    for (const auto [column, coefficient] : row.entries) {
      const long double term = static_cast<long double>(coefficient) * point[column];
      sum += term;
      if (!columns[column].is_integer) tolerance += relative_tolerance * std::abs(term);
    }
    if (sum < row.lower - tolerance || sum > row.upper + tolerance) return std::nullopt;
  }
  return point;
}

}  // namespace nanozinc::cbc
