// What a solve item and the options ask of a search, sorted by kind.
#pragma once

#include <nanozinc/backend.hpp>

#include <optional>
#include <vector>

namespace nanozinc::gecode {

struct Restarts {
  enum class Sequence : std::uint8_t { None, Constant, Linear, Luby, Geometric };
  Sequence sequence = Sequence::None;
  /// In failures.
  std::uint64_t scale = 0;
  double base = 1;

  bool on_solution = false;
  /// Whether a restart need not improve on the best solution.
  bool without_objective = false;
  /// Whether a restart remembers what has been searched.
  bool with_nogoods = false;
  /// How many may follow the first search.
  std::optional<std::int64_t> limit;
};

/// From `relax_and_reconstruct`: at each restart, so many of the variables keep their last value.
struct Relaxation {
  FlatTerm variables;
  int kept_percentage;
};

struct Hint {
  FlatVariable variable;
  Value value;
};

struct SearchPlan {
  SearchPlan(const Search& search, bool has_restart_predicate);

  Goal goal;
  /// Nothing if the objective is fixed.
  std::optional<FlatVariable> objective;
  /// Whether more than one solution of a satisfaction problem is wanted.
  bool enumerates;
  /// Annotations such as `int_search`, in order.
  std::vector<FlatTerm> branchings;
  /// If so, an enumeration may come to one solution along several branches.
  bool branches_on_auxiliaries = false;
  bool is_restarted = false;
  Restarts restarts;
  /// From the annotation `timeout`.
  std::optional<std::chrono::steady_clock::time_point> deadline;
  std::optional<Relaxation> relaxation;
  /// From the incumbent and from `warm_start`.
  std::vector<Hint> hints;

 private:
  void read(FlatTerm annotation);
  void read_restart(std::string_view name, FlatTerm annotation);
  void read_hints(FlatTerm variables, FlatTerm values);
};

}  // namespace nanozinc::gecode
