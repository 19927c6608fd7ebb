// The state that builtins work on.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "interpreter/value.hpp"

namespace nanozinc::engine {

class Builder;
class Store;

/// The value of each variable in one solution, by the index of its VarId; None where it has none.
using Assignment = std::vector<Value>;

/// What the owner of an interpreter decides.
struct Host {
  /// Whether a call of an `fzn_` predicate stays whole, rather than being decomposed at once. All
  /// stay whole if this is empty.
  std::function<bool(std::string_view predicate)> keeps_whole;
  /// Takes what `trace` and its kin print. The stream is "stderr", "stdout", "warning" or a
  /// section.
  std::function<void(std::string_view stream, std::string_view text)> trace;
};

class Runtime {
 public:
  explicit Runtime(Builder& builder);

  Builder& builder() const { return builder_; }
  Store& store() const { return store_; }

  Host host;
  /// What `sol` reads. Not trailed, though a pop drops the variables that it takes away.
  Assignment incumbent;
  /// The state of the random number generator. Not trailed.
  std::uint64_t random_state = 0;
  /// Counts the calls whose result may differ next time. A function during which it moves is not
  /// remembered for CSE.
  std::uint64_t impure_calls = 0;
  /// Moves on at every pop, which ends the life of cached terms.
  std::uint64_t epoch = 1;
  /// What must hold for the expressions under way to be defined. The nearest enclosing Boolean
  /// takes them off.
  std::vector<Literal> conditions;

 private:
  Builder& builder_;
  Store& store_;
};

/// The value with each fixed variable, at any depth, replaced by its constant.
Value with_fixed_resolved(const Store& store, const Value& value);
/// Whether it holds a variable at any depth, fixed or not.
bool has_variables(const Value& value);
/// The value with every variable replaced by its entry. None if a variable has no entry.
Value substitute(const Value& value, const Assignment& assignment);

}  // namespace nanozinc::engine
