#include "search/portfolio/lineup.hpp"

#include <fmt/core.h>
#include <nanozinc/flat_program.hpp>

#include <algorithm>
#include <array>

namespace nanozinc::search {
namespace {

using namespace std::chrono_literals;

constexpr double least_linear_share = 0.95;
constexpr auto linear_rows = std::to_array<std::string_view>(
    {"int_lin_le", "int_lin_eq", "int_le", "int_lt", "int_eq", "bool2int", "bool_clause",
     "bool_not", "bool_lin_le", "bool_lin_eq", "int2float", "float_lin_le", "float_lin_eq"});

/// One way to use a kind of solver. The order is that in which ranks are dealt their workers.
struct Use {
  SolverKind kind = SolverKind::Tree;
  bool is_lns = false;
  bool free_search = false;
  double weight_to_find = 0;
  double weight_to_improve = 0;
  /// The time before it searches, in flattenings.
  double setup = 0;
};

constexpr auto uses = std::to_array<Use>({
    {SolverKind::Tree, false, false, 1.0, 0.5, 0.3},
    {SolverKind::Learning, false, true, 3.0, 1.7, 3},
    {SolverKind::Tree, true, false, 0, 2.0, 1.5},
    {SolverKind::Restarting, false, true, 0.9, 1.4, 3},
    {SolverKind::Linear, false, true, 1.0, 1.0, 3},
    {SolverKind::Learning, true, false, 0, 0.7, 1.5},
    {SolverKind::Tree, false, true, 0.5, 0.25, 1.3},
    {SolverKind::Restarting, true, false, 0, 0.4, 1.5},
    {SolverKind::Linear, true, false, 0, 0.4, 1.5},
});

constexpr Seconds first_long_turn = 1200ms;
/// CP-SAT writes tables out before it searches, and cannot be stopped while it does. A second tree
/// search builds them again too, for little gain.
constexpr Seconds setup_of_a_table_cell = 500ns;
/// `sat` writes a wide integer in bits, which propagate little, while CP-SAT reasons on its bounds.
constexpr std::int64_t narrowest_wide_integer = 20'000;
constexpr std::ptrdiff_t fewest_wide_integers = 100;
constexpr double shift_for_wide_integers = 2;
/// On a rank of its own, a neighbourhood search also looks for a first solution.
constexpr double weight_of_a_stopgap = 0.1;

Position position_for(const Use& use, const PortfolioSolver& solver, std::size_t place,
                      const ModelTraits& traits) {
  // A search that learns nothing from its failures seldom succeeds late.
  const bool fades = use.is_lns || use.kind == SolverKind::Tree;
  Role role{solver.name, use.weight_to_find, use.weight_to_improve, fades,
            use.setup * traits.flatten_time};
  const double shift = traits.has_wide_integers ? shift_for_wide_integers : 1;
  if (use.kind == SolverKind::Learning) role.weight_to_find /= shift;
  if (use.kind == SolverKind::Restarting) role.weight_to_find *= shift;
  if (use.is_lns) role.name = "lns/" + role.name;
  if (use.kind == SolverKind::Tree && use.free_search) role.name += " free";
  role.is_eager = use.kind == SolverKind::Tree && !use.free_search;
  if (use.kind == SolverKind::Restarting || (use.kind == SolverKind::Tree && use.free_search))
    role.setup += traits.table_cells * setup_of_a_table_cell;
  if (use.kind == SolverKind::Restarting && !use.is_lns)
    role.long_turn = shift * first_long_turn + role.setup;
  return {std::move(role), place, use.is_lns, use.free_search};
}

std::vector<Position> all_positions(std::span<const PortfolioSolver> solvers,
                                    const ModelTraits& traits) {
  const bool has_only_linear = std::ranges::all_of(
      solvers, [](const PortfolioSolver& solver) { return solver.kind == SolverKind::Linear; });
  const bool wants_linear = traits.is_mostly_linear || traits.has_floats || has_only_linear;
  std::vector<Position> positions;
  for (const Use& use : uses) {
    if (use.is_lns && traits.goal == Goal::Satisfy) continue;
    if (use.kind == SolverKind::Linear && !wants_linear) continue;
    for (std::size_t place = 0; place < solvers.size(); ++place) {
      if (solvers[place].kind == use.kind)
        positions.push_back(position_for(use, solvers[place], place, traits));
    }
  }
  return positions;
}

/// Of the workers that gain from another seed, the first one's.
Position spare_position(const std::vector<Position>& all, Goal goal) {
  const auto found = std::ranges::find_if(all, [goal](const Position& position) {
    return goal == Goal::Satisfy ? position.free_search : position.is_lns;
  });
  return found == all.end() ? all.front() : *found;
}

double table_cells_of(const FlatConstraint& constraint) {
  const auto length = [&](std::size_t argument) {
    const bool is_array =
        argument < constraint.size() && constraint[argument].kind() == FlatTerm::Kind::Array;
    return is_array ? static_cast<double>(constraint[argument].size()) : 0;
  };
  if (constraint.name() == "fzn_regular") return length(0) * length(3);
  return constraint.name().starts_with("fzn_table_") ? length(1) : 0;
}

bool is_wide_integer(const FlatVariable& variable) {
  if (variable.type() != VariableType::Int) return false;
  const IntRange bounds = variable.bounds();
  return bounds.max / 2 - bounds.min / 2 >= narrowest_wide_integer / 2;
}

}  // namespace

ModelTraits traits_of(const Instance& instance, Seconds flatten_time) {
  double rows = 0;
  double linear = 0;
  double table_cells = 0;
  for (const FlatConstraint& constraint : FlatProgram(instance).constraints()) {
    ++rows;
    if (std::ranges::count(linear_rows, constraint.name()) > 0) ++linear;
    table_cells += table_cells_of(constraint);
  }
  const auto wide_integers =
      std::ranges::count_if(FlatProgram(instance).variables(), is_wide_integer);
  return {instance.goal(),
          rows > 0 && linear >= least_linear_share * rows,
          instance.statistics().float_variables > 0,
          flatten_time,
          table_cells,
          wide_integers >= fewest_wide_integers};
}

std::vector<Position> line_up(std::span<const PortfolioSolver> solvers, const ModelTraits& traits,
                              unsigned threads, std::size_t rank, std::size_t ranks) {
  const std::vector<Position> all = all_positions(solvers, traits);
  const Position spare = spare_position(all, traits.goal);
  std::vector<Position> own;
  for (std::size_t place = rank; place < all.size(); place += ranks) own.push_back(all[place]);
  if (own.empty() && all[rank % all.size()].role.name != all.front().role.name)
    own.push_back(all[rank % all.size()]);

  // No rank is left idle because its one solver refuses the model.
  auto copies = std::ranges::count_if(
      own, [&spare](const Position& position) { return position.role.name == spare.role.name; });
  while (copies == 0 || own.size() < threads) {
    own.emplace_back(spare).is_spare = true;
    Role& role = own.back().role;
    if (++copies > 1) role.name += fmt::format(" {}", copies);
  }
  for (Position& position : own) {
    if (position.is_lns && (ranks > 1 || own.size() <= threads))
      position.role.weight_to_find = weight_of_a_stopgap;
  }
  return own;
}

}  // namespace nanozinc::search
