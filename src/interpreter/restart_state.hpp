// What the state functions of a restart predicate read. It is not trailed, so it outlives the pop
// that ends each restart.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

#include "interpreter/value.hpp"

namespace nanozinc::engine {

class Store;

enum class RestartMode : std::uint8_t {
  None,
  /// The state functions give variables, which `fzn_on_restart_` calls leave to the solver.
  Compiled,
  /// They give what is recorded here, or a free variable while there is nothing.
  Incremental,
};

/// How the previous restart ended, numbered as the library's enum STATUS.
enum class RestartStatus : std::uint8_t { Start = 1, Unknown, Unsat, Sat, Opt };

/// The places of the calls under way and the indices of their loops.
using CallPath = std::vector<Int>;

/// A search goes: `reset`; then for each restart push, `begin`, run the predicate, `record_fixed`,
/// solve, `record_solution` if there is one, and pop; then `reset`. Compiled, there is one restart
/// and nothing to record.
class RestartState {
 public:
  void reset() { *this = RestartState(); }
  void begin(RestartMode mode, RestartStatus status, const Store& store);
  /// Notes what the interpreter has fixed. It is meant for a failed scope too.
  void record_fixed(const Store& store);
  /// Takes values by the index of their VarId, aliases included. What `sol` reads of top-level
  /// variables is Runtime::incumbent, which the caller sets.
  void record_solution(std::span<const Value> solution);

  RestartMode mode() const { return mode_; }
  RestartStatus status() const { return status_; }
  /// The variables declared in this restart, whose values `record_solution` wants.
  std::vector<VarId> variables() const;

  /// Gives the variables of one declaration the identity that they had in earlier restarts.
  void identify(CallPath path, std::span<const VarId> variables);
  /// These two are None while there is no value.
  Value last_value(VarId var) const;
  Value solved_value(VarId var, std::span<const Value> incumbent) const;

  /// What `complete()` stands for in this restart; false if nothing called it.
  Literal completion;

  /// What each state function has given in this restart, so that it gives the same again.
  struct Answers {
    Value status;
    std::unordered_map<std::uint32_t, Value> solved;
    std::unordered_map<std::uint32_t, Value> last;
    /// The latest array that `sol` was asked for, since loops ask for it again and again.
    Value array;
    Value solved_array;
  };
  Answers answers;

 private:
  struct History {
    Value last;
    Value solved;
  };

  RestartMode mode_ = RestartMode::None;
  RestartStatus status_ = RestartStatus::Start;
  /// One for each variable that was there before the restart.
  std::vector<Value> last_of_model_;
  std::vector<History> histories_;
  std::map<CallPath, std::size_t> history_by_path_;
  std::map<VarId, std::size_t> history_by_variable_;
};

}  // namespace nanozinc::engine
