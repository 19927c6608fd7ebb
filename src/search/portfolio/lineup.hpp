// Which workers a portfolio has, and how much each is trusted before it has run.
#pragma once

#include <nanozinc/portfolio.hpp>

#include <span>
#include <vector>

#include "search/workers/worker.hpp"

namespace nanozinc::search {

/// What the first flattening has shown.
struct ModelTraits {
  Goal goal = Goal::Satisfy;
  bool is_mostly_linear = false;
  bool has_floats = false;
  Seconds flatten_time{};
  /// Of all tables, and of all automata when they are unrolled.
  double table_cells = 0;
  bool has_wide_integers = false;
};

ModelTraits traits_of(const Instance& instance, Seconds flatten_time);

struct Position {
  Role role;
  /// Its place in PortfolioOptions::solvers.
  std::size_t solver = 0;
  bool is_lns = false;
  bool free_search = false;
  /// It does what another does, with another seed.
  bool is_spare = false;
};

/// The workers of one rank. There are no fewer than threads.
std::vector<Position> line_up(std::span<const PortfolioSolver> solvers, const ModelTraits& traits,
                              unsigned threads, std::size_t rank, std::size_t ranks);

}  // namespace nanozinc::search
