// The variables that a neighbourhood keeps or frees, and how the model relates them.
#pragma once

#include <nanozinc/flat_program.hpp>
#include <nanozinc/instance.hpp>

#include <cstdint>
#include <vector>

namespace nanozinc::search {

/// Positions in Decisions::variables.
using Group = std::vector<std::uint32_t>;

/// For each value of an index, the decisions that have it in any array with that index set.
using Axis = std::vector<Group>;

struct Decisions {
  static constexpr std::uint32_t none = UINT32_MAX;

  explicit Decisions(Instance& instance);

  /// Those of the search annotations, or else all that are named and free.
  std::vector<FlatVariable> variables;
  /// By the index of a flat variable; `none` if it is no decision.
  std::vector<std::uint32_t> position_of;
  std::vector<Axis> axes;

  /// The constraint graph, on the indices of all flat variables and the positions of constraints.
  std::vector<std::vector<std::uint32_t>> constraints_of;
  std::vector<std::vector<std::uint32_t>> variables_in;

 private:
  void add(FlatVariable variable);
  void read_annotation(FlatTerm term);
  void find_axes(Instance& instance, const FlatProgram& program);
  void link(FlatTerm term);
};

}  // namespace nanozinc::search
