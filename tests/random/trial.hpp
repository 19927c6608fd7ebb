// Runs a script through nanozinc's public API, and holds each answer against brute force.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "script.hpp"

namespace random_test {

struct Failure {
  /// A line that stays the same while the script is shrunk.
  std::string kind;
  std::string details = {};
};

/// The solvers that this build can try.
std::vector<std::string> solver_names();
/// Whether the solver has set variables.
bool takes_sets(const std::string& solver);

struct Conditions {
  /// They share one instance.
  std::vector<std::string> solvers;
  /// Whether each allocation of each call is made to fail in turn.
  bool starves = false;
};

/// Gives the first failure. It all runs in a child process, so that a crash or a hang is a
/// failure like any other.
std::optional<Failure> try_scripts(std::span<const Script> scripts, const Conditions& conditions);

}  // namespace random_test
