// A mixed-integer program as plain numbers.
#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace nanozinc::cbc {

constexpr double infinity = std::numeric_limits<double>::infinity();
/// By how much a row may be missed. The errors of several rows must not add up to the margin by
/// which the linear library keeps floats apart.
constexpr double absolute_tolerance = 5e-8;

struct Column {
  double lower = 0;
  double upper = 1;
  bool is_integer = true;
  /// The objective is the sum of cost times value, and is minimised.
  double cost = 0;
  /// A value to start the search from.
  std::optional<double> start = {};
};

struct Entry {
  int column = 0;
  double coefficient = 0;
};

/// lower <= sum of entries <= upper, with each column at most once.
struct Row {
  std::vector<Entry> entries;
  double lower = -infinity;
  double upper = infinity;
};

/// A value for each column.
using Point = std::vector<double>;

/// A part of the search: the program's columns, with tighter bounds.
using Subtree = std::vector<Column>;

struct LinearProgram {
  std::vector<Column> columns;
  std::vector<Row> rows;

  bool has_floats() const;
  double cost_of(const Point& point) const;
  /// The values with the integers rounded, if they then meet every bound and row: exactly where all
  /// is integer, and else within a small tolerance.
  std::optional<Point> checked(std::span<const double> values) const;
};

}  // namespace nanozinc::cbc
