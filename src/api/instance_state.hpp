// What an Instance is made of: a compiler and an interpreter that push and pop together.
#pragma once

#include <nanozinc/instance.hpp>

#include <exception>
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

class Converter;
class InstanceState;
struct SolutionNames;

inline constexpr std::string_view objective_name = "_objective";

/// A top-level decision variable: scalar, array, tuple or record.
struct NamedVariable {
  std::string name;
  GlobalId global;
  /// With the variables that it was made of, whatever they have become since.
  Value value;
  /// Tells it from a variable that takes its place after a pop.
  std::uint64_t serial = 0;
};

struct PredicateEntry {
  std::weak_ptr<InstanceState> instance;
  std::string name;
  /// The name is known to be visible with this many scopes open.
  std::size_t depth = 0;
  bool is_stale = false;
};

/// Hears of the user's scopes, and not of the implicit ones.
class ScopeObserver {
 public:
  virtual ~ScopeObserver() = default;
  /// If this throws, there is no push.
  virtual void before_push() {}
  virtual void before_pop() noexcept {}
  /// The newest scope is about to close and keep its changes.
  virtual void before_commit() noexcept {}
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
  Converter& converter() { return *converter_; }

  // Choice points, the user's and the implicit ones alike.
  void push();
  void pop();
  void merge();

  /// A choice point that is popped at the end of a block, unless it is kept. If an exception ends
  /// the block, the random state is put back too.
  class Tentative {
   public:
    explicit Tentative(InstanceState& state);
    ~Tentative();
    Tentative(const Tentative&) = delete;
    void keep();

   private:
    InstanceState& state_;
    std::uint64_t random_state_;
    int exceptions_ = std::uncaught_exceptions();
    bool kept_ = false;
  };
  /// Runs a change under an implicit choice point: kept if it returns, undone if it throws.
  template <typename Change>
  void atomically(Change&& change) {
    Tentative tentative(*this);
    change();
    tentative.keep();
  }

  // The user's scopes.
  void open_scope();
  void pop_scope();
  void commit_scope();
  /// A number for each open scope, outermost first, that no other scope ever has.
  std::span<const std::uint64_t> scopes() const { return scopes_; }
  /// The observer is dropped once it has expired.
  void observe(std::weak_ptr<ScopeObserver> observer) { observers_.push_back(std::move(observer)); }

  /// While one of these lives, a callback of the user's may read the instance but not change it.
  class Solving {
   public:
    /// Throws UsageError if a solve is under way already.
    explicit Solving(InstanceState& state) : state_(state) {
      state.require_idle("solve");
      state.is_solving_ = true;
    }
    ~Solving() { state_.is_solving_ = false; }
    Solving(const Solving&) = delete;

   private:
    InstanceState& state_;
  };
  /// Throws UsageError during a solve.
  void require_idle(const char* action) const;

  /// Compiles and runs a batch of items. Call it under a choice point.
  void add(std::span<const typed::Input> inputs);
  std::shared_ptr<PredicateEntry> find_predicate(std::string_view name);
  /// Posts a call. Call it under a choice point.
  void call(const std::string& predicate, std::span<const nanozinc::Value> arguments);
  /// Decomposes each whole call that the target lacks, then settles. Call it under a choice point.
  void decompose_all(const NativeConstraints& is_native);

  /// The top-level decision variables, oldest first, with the objective of every solve item so far.
  std::span<const NamedVariable> named_variables() const { return named_; }
  /// Its place among `named_variables`.
  std::optional<std::size_t> find_named(std::string_view name) const;
  /// False for the objective of a solve item that was replaced.
  bool is_current(const NamedVariable& variable) const;
  /// The user's declarations, oldest first.
  std::span<const GlobalId> declared() const { return declared_; }
  std::span<const CompiledOutput> outputs() const { return outputs_; }

  /// Makes a Solution of the store's current variables. `value_of` is asked about representatives
  /// that a named variable reaches and the store has not fixed. It gives a Bool, Int, Float or
  /// IntSet, or None to leave the named variable out.
  Solution make_solution(const std::function<Value(VarId)>& value_of);
  /// The values of the solution by original variable. Runtime::incumbent holds the incumbent's.
  Assignment assignment_of(const Solution& solution);
  void set_incumbent(const std::optional<Solution>& solution);
  const std::optional<Solution>& incumbent() const { return incumbent_; }

 private:
  struct Frame {
    Compiler::Mark compiler;
    std::size_t globals = 0;
    std::size_t named = 0;
    std::size_t declared = 0;
    std::size_t outputs = 0;
    std::size_t compiled_calls = 0;
    GlobalId objective;
  };
  struct Signature {
    std::string predicate;
    std::vector<typed::Type> arguments;
  };
  struct CompiledCall {
    typed::FunctionId function;
    ProcedureId procedure;
    Signature signature;
  };

  void run_batch(const CompiledItems& items);
  void require_values(std::span<const GlobalId> globals) const;
  void extend_incumbent(std::size_t first_named);
  ProcedureId procedure_of(typed::FunctionId function, Signature&& signature);
  void recompile_popped_calls();
  void recheck_predicates();
  template <typename Tell>
  void notify(Tell tell);

  Compiler compiler_;
  Interpreter interpreter_;
  std::unique_ptr<Converter> converter_;

  std::vector<Frame> frames_;
  std::vector<std::uint64_t> scopes_;
  std::uint64_t last_serial_ = 0;
  std::vector<std::weak_ptr<ScopeObserver>> observers_;
  bool is_solving_ = false;

  std::vector<NamedVariable> named_;
  std::vector<GlobalId> declared_;
  std::vector<CompiledOutput> outputs_;
  GlobalId objective_;

  std::vector<CompiledCall> compiled_calls_;
  /// Calls whose code the last pop took away. The next scope is likely to make them again.
  std::vector<Signature> popped_calls_;
  /// The handles that were made in the scopes that are open.
  std::vector<std::weak_ptr<PredicateEntry>> scoped_predicates_;

  std::optional<Solution> incumbent_;
  /// Shared by solutions until the named variables change.
  std::shared_ptr<const SolutionNames> solution_names_;
};

/// The declarations that dzn and JSON output list, in ascending order.
std::vector<GlobalId> listed_globals(InstanceState& state);

}  // namespace nanozinc::engine
