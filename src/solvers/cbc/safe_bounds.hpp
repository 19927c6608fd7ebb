// Conclusions about a linear program that hold in spite of rounding errors.
#pragma once

#include <span>

#include "linear_program.hpp"

namespace nanozinc::cbc {

/// Tightens the bounds of the integers by each row. False if there is no solution.
bool narrow(const std::vector<Row>& rows, Subtree& subtree);

/// No solution costs less. Any multipliers for the rows are sound; the duals give the best bound.
double least_cost(const std::vector<Row>& rows, const Subtree& subtree,
                  std::span<const double> multipliers);

/// Whether the rows, times the multipliers or their negations, add up to a contradiction.
bool is_refuted(const std::vector<Row>& rows, const Subtree& subtree,
                std::span<const double> multipliers);

}  // namespace nanozinc::cbc
