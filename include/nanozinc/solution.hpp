// The values that a solver found.
//
//   std::int64_t cost = solution["cost"].as_int();
//   std::string colour = solution["paint"].at({2, 3}).as_string();
//   auto starts = solution["start"].as<std::vector<int>>();
#pragma once

#include <nanozinc/value.hpp>
#include <nanozinc/variable.hpp>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace nanozinc {

namespace engine {
struct SolutionState;
}

/// What the solve item asks for.
enum class Goal : std::uint8_t { Satisfy, Minimize, Maximize };

/// A value for each top-level decision variable, by name.
///
/// It is immutable and outlives every scope and its instance. A copy is cheap, any thread may read
/// it, and any instance with such variables takes it as its incumbent.
class Solution {
 public:
  /// A solution, or part of one, that comes from elsewhere: to start a search from.
  explicit Solution(std::vector<std::pair<std::string, Value>> values = {});

  /// In the order of declaration. The objective goes by the name "_objective".
  const std::vector<std::string>& names() const;
  bool contains(std::string_view name) const;
  /// These throw UsageError if the solution has no such variable.
  const Value& operator[](std::string_view name) const;
  const Value& operator[](const Variable& variable) const;

  /// An integer or a float, if the solve item had an objective.
  std::optional<Value> objective() const;

 private:
  friend struct engine::SolutionState;
  explicit Solution(std::shared_ptr<const engine::SolutionState> state)
      : state_(std::move(state)) {}

  std::shared_ptr<const engine::SolutionState> state_;
};

}  // namespace nanozinc
