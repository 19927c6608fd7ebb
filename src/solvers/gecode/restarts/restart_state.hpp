// What a compiled restart predicate reads: the `fzn_on_restart_` calls, answered at each restart.
#pragma once

#include <nanozinc/flat_program.hpp>

#include <mutex>
#include <unordered_map>
#include <vector>

#include "restarts/recorder.hpp"
#include "translation.hpp"

namespace nanozinc::gecode {

/// How the last restart ended, numbered as `status()` numbers it.
enum class RestartStatus : std::uint8_t { Start = 1, Unknown, Unsatisfiable, Satisfied, Optimal };

/// Strictly between 0 and 1.
double random_fraction(gc::Rnd& random);
/// The range must not be empty. A single value takes nothing from the generator.
std::int64_t random_integer(gc::Rnd& random, std::int64_t low, std::int64_t high);

class RestartState {
 public:
  /// Adds the variables of the calls to the translation's space, from which each restart is copied.
  RestartState(Translation& translation, const FlatProgram& program, const gc::Rnd& random);

  /// Fixes what the state functions return, and propagates. Returns whether `complete()` holds.
  bool prepare(Model& space, RestartStatus status, gc::StatusStatistics& statistics);
  /// Makes it the solution that `sol` reads. Returns whether `complete()` holds in it.
  bool accept(const Model& solution);

  /// Whether every `sol` and `last_val` has a value.
  bool has_all_values() const;
  /// Those that are integers or Booleans, by the number of the call.
  std::unordered_map<std::uint32_t, int> integers_by_call() const;

 private:
  /// A place in a Variables. Booleans go by their integers.
  struct Place {
    VariableType type;
    std::size_t position;
  };
  /// Gives the target the value that the source had.
  struct Link {
    Place source;
    Place target;
    Remembered value;
    std::uint32_t call = 0;
  };
  struct Draw {
    Place low;
    Place high;
    Place result;
  };

  static Place keep(Translation& translation, Variables& variables, FlatTerm term);
  static void fix(Model& space, const Link& link);
  void draw_all(Model& space, std::vector<const Draw*>& pending, gc::StatusStatistics& statistics);
  bool try_draw(Model& space, const Draw& draw);

  gc::Rnd random_;
  std::vector<Place> statuses_;
  /// Their sources are in Model::restart_outputs; all else is in Model::restart_inputs.
  std::vector<Link> solution_values_;
  std::vector<Place> markers_;
  std::vector<Link> last_values_;
  std::vector<Draw> draws_;
  std::vector<Remembered> marker_values_;
  /// The threads of one search all record last values.
  std::mutex recording_;
};

}  // namespace nanozinc::gecode
