// The annotations of a solve item that mean the same for every back end.
#pragma once

#include <nanozinc/backend.hpp>

#include <chrono>
#include <optional>
#include <string>

namespace nanozinc::engine {

struct SolveAnnotations {
  explicit SolveAnnotations(const FlatProgram& program);

  Restarts restarts;
  std::optional<std::chrono::milliseconds> timeout;
  /// From `on_restart`.
  std::optional<std::string> restart_predicate;

 private:
  void read(FlatTerm annotation);
};

}  // namespace nanozinc::engine
