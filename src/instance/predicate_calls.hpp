// Calls of predicates from C++, and the code that is kept for them.
#pragma once

#include <nanozinc/value.hpp>

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "codegen/compiler.hpp"
#include "instance/conversion.hpp"

namespace nanozinc::engine {

class InstanceState;

struct PredicateEntry {
  std::weak_ptr<InstanceState> instance;
  std::string name;
  /// The name is known to be visible with this many scopes open.
  std::size_t depth = 0;
  bool is_stale = false;
};

class PredicateCalls {
 public:
  explicit PredicateCalls(InstanceState& state);

  std::shared_ptr<PredicateEntry> find(std::string_view name);
  /// Posts a call. Call it under a choice point.
  void post(const std::string& predicate, std::span<const nanozinc::Value> arguments);
  /// Gives a literal that implies the call, and posts nothing. The literal is held in use.
  Literal imply(const std::string& predicate, std::span<const nanozinc::Value> arguments);

  /// How many calls have code.
  std::size_t size() const { return compiled_.size(); }
  void truncate(std::size_t size);
  /// Notes the calls from that one on, whose scope is about to be popped.
  void note_popped(std::size_t first);
  /// Code that is compiled inside a scope goes with it. Compiling it once more, outside the next
  /// scope, spares all the rounds that follow.
  void recompile_popped();
  /// Marks the handles whose predicates went with a scope.
  void recheck_handles();

 private:
  struct Signature {
    std::string predicate;
    std::vector<typed::Type> arguments;

    bool operator==(const Signature&) const = default;
  };
  struct CompiledCall {
    typed::FunctionId function;
    ProcedureId procedure;
    Signature signature;
    /// While this is the instance's, the signature still means that function.
    std::uint64_t vocabulary = 0;
  };

  struct Match {
    typed::FunctionId function;
    std::vector<TypedValue> given;
    std::vector<typed::Type> types;
  };

  Match match(const std::string& predicate, std::span<const nanozinc::Value> arguments);
  typed::FunctionId choose(const std::string& predicate, std::span<const typed::Type> arguments);
  std::vector<Value> coerced(const Match& call);
  ProcedureId procedure_of(typed::FunctionId function, Signature&& signature);

  InstanceState& state_;
  Compiler& compiler_;
  std::vector<CompiledCall> compiled_;
  std::vector<Signature> popped_;
  /// The handles that were made in the scopes that are open.
  std::vector<std::weak_ptr<PredicateEntry>> scoped_handles_;
};

}  // namespace nanozinc::engine
