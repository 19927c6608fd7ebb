// The predicate that a solve item names in `on_restart`.
#pragma once

#include <exception>
#include <string>

#include "api/instance_state.hpp"

namespace nanozinc::engine {

/// Make it under a choice point, since it compiles code and changes the solve item.
class RestartPredicate {
 public:
  /// Throws TypeError if no predicate of that name takes no arguments.
  RestartPredicate(InstanceState& instance, const std::string& name);
  ~RestartPredicate();
  RestartPredicate(const RestartPredicate&) = delete;

  /// False if it uses the state where only a parameter will do, as in the bounds of a loop.
  bool can_be_compiled() const { return !obstacle_; }
  /// Flattens it once, with `fzn_on_restart_` calls for the state.
  void post_compiled();
  /// Takes the annotations about restarts off the solve item, so that no back end acts on them.
  void take_over_restarts();
  /// Runs it for one restart, in the current scope.
  void post(RestartStatus status, bool has_solution);

 private:
  InstanceState& instance_;
  std::string name_;
  ProcedureId procedure_;
  std::optional<TypeError> obstacle_;
};

/// For an export. Does nothing if the solve item names no predicate.
void post_compiled_restart_predicate(InstanceState& instance);

}  // namespace nanozinc::engine
