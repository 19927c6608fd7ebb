// What an Instance is made of: a compiler and an interpreter that push and pop together.
#pragma once

#include <nanozinc/instance.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "codegen/compiler.hpp"
#include "interpreter/interpreter.hpp"
#include "propagate/builder.hpp"

namespace nanozinc::engine {

struct EnumNames;

/// A top-level decision variable: scalar, array, tuple or record.
struct NamedVariable {
  std::string name;
  GlobalId global;
  /// With the variables that it was made of, whatever they have become since.
  Value value;
  /// Tells it from a variable that takes its place after a pop.
  std::uint64_t serial = 0;
  /// Listed in dzn and JSON output.
  bool is_output = false;
};

class InstanceState : public std::enable_shared_from_this<InstanceState> {
 public:
  InstanceState(const Program& program, const Data& data, InstanceOptions options);
  ~InstanceState();
  /// Throws UsageError for an instance that was moved from.
  static InstanceState& of(const Instance& instance) { return instance.state(); }

  Compiler& compiler() { return compiler_; }
  Interpreter& interpreter() { return interpreter_; }
  Runtime& runtime() { return interpreter_.runtime(); }
  Builder& builder() { return interpreter_.builder(); }
  Store& store() { return interpreter_.builder().store(); }

  // Choice points, the user's and the implicit ones alike.
  void push();
  void pop();
  void merge();
  std::size_t depth() const { return frames_.size(); }
  /// Tells the open choice point at that depth (from 1) from all before and after it.
  std::uint64_t serial_at(std::size_t depth) const { return frames_[depth - 1].serial; }

  /// Runs a change under an implicit choice point: kept if it returns, undone if it throws.
  template <typename Change>
  void atomically(Change&& change) {
    Tentative tentative(*this);
    change();
    tentative.keep();
  }
  /// A choice point that is popped at the end of a block, unless it is kept.
  class Tentative {
   public:
    explicit Tentative(InstanceState& state)
        : state_(state), random_(state.runtime().random_state) {
      state.push();
    }
    ~Tentative() {
      if (kept_) return;
      state_.pop();
      state_.runtime().random_state = random_;
    }
    Tentative(const Tentative&) = delete;
    void keep() {
      state_.merge();
      kept_ = true;
    }

   private:
    InstanceState& state_;
    std::uint64_t random_;
    bool kept_ = false;
  };

  /// Compiles and runs a batch of items. Call it under a choice point.
  void add(std::span<const typed::Input> inputs);
  /// The procedure that posts a call of the predicate, compiled once while its scope lasts.
  ProcedureId procedure_of(typed::FunctionId predicate);
  /// Decomposes each whole call that the target lacks, then settles. Call it under a choice point.
  void decompose_all(const NativeConstraints& is_native);

  /// The variables that a Solution has values for, `_objective` included, oldest first.
  std::span<const NamedVariable> named_variables() const { return named_; }
  /// Makes a Solution of the store's current variables. `value_of` is asked about representatives
  /// that a named variable reaches and the store has not fixed; it gives a Bool, Int, Float or
  /// IntSet.
  Solution make_solution(const std::function<Value(VarId)>& value_of);
  /// The values of the solution by original variable. Runtime::incumbent holds the incumbent's.
  Assignment assignment_of(const Solution& solution);

 private:
  struct Frame {
    std::uint64_t serial = 0;
  };

  Compiler compiler_;
  Interpreter interpreter_;
  std::vector<Frame> frames_;
  std::vector<NamedVariable> named_;
};

}  // namespace nanozinc::engine
