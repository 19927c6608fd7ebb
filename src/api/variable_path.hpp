// What a Variable points to.
#pragma once

#include <nanozinc/variable.hpp>

#include <memory>
#include <string>
#include <vector>

#include "interpreter/value.hpp"
#include "types/type.hpp"

namespace nanozinc::engine {

class InstanceState;

/// It holds no value of the interpreter's, so that any thread may destroy it.
struct VariablePath {
  std::weak_ptr<InstanceState> instance;
  /// The place, serial and name of the NamedVariable that the path starts from.
  std::size_t root = 0;
  std::uint64_t serial = 0;
  std::string root_name;
  /// Which part to take at each step.
  std::vector<std::size_t> positions;
  std::string name;
  typed::Type type;

  static Variable make(InstanceState& state, std::size_t root);
  static const VariablePath& of(const Variable& variable);
  /// Throws UsageError if the variable was popped or its instance is gone.
  std::shared_ptr<InstanceState> live_instance() const;
  /// Throws UsageError unless that is the live instance.
  Value value_in(InstanceState& state) const;
  Variable step(std::size_t position, const std::string& suffix, typed::Type part_type) const;
};

}  // namespace nanozinc::engine
