// The state that builtins work on.
#pragma once

#include <nanozinc/error.hpp>
#include <nanozinc/limits.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <tuple>
#include <vector>

#include "bytecode/module.hpp"
#include "interpreter/assumptions.hpp"
#include "interpreter/restart_state.hpp"
#include "interpreter/seen_bounds.hpp"
#include "interpreter/set_member.hpp"
#include "interpreter/value.hpp"
#include "propagate/linear_term.hpp"
#include "support/context.hpp"
#include "trail/arena.hpp"

namespace nanozinc::engine {

class Builder;
class Store;

/// The value of each variable in one solution, by the index of its VarId; None where it has none.
using Assignment = std::vector<Value>;

/// `sol` has met a variable of which the incumbent says nothing.
class MissingIncumbentValue : public EvaluationError {
 public:
  MissingIncumbentValue()
      : EvaluationError("`sol` of a variable that has no value in the incumbent solution") {}
};

/// What the owner of an interpreter decides.
struct Host {
  /// Whether a call of an `fzn_` predicate stays whole, rather than being decomposed at once. All
  /// stay whole if this is empty.
  std::function<bool(std::string_view predicate)> keeps_whole;
  /// Takes what `trace` and its kin print. The stream is "stderr", "stdout", "warning" or a
  /// section.
  std::function<void(std::string_view stream, std::string_view text)> trace;
  /// Called every thousand or so steps. It stops the flattening by throwing.
  std::function<void()> poll;
  /// If it is set, it answers `value in set` for a set variable, and no constraint is made.
  SetMember set_member;
  /// Answers `mzn_keeps_constraint`, whose arguments it is given. Everything is kept without it.
  std::function<bool(std::span<const Value> mark)> keeps_constraint;
  Limits limits;
};

/// How to decompose the calls of one `fzn_` predicate that stayed whole.
struct Decomposition {
  PredicateId predicate;
  /// Tells overloads apart, of which only one may stay whole.
  std::string signature;
  ProcedureId procedure;
};

/// A call of `output_to_section`.
struct DeferredOutput {
  std::string section;
  /// Gives the text, under Interpreter::run_on_solution.
  ProcedureId procedure;
  std::vector<Value> arguments;
};

class Runtime {
 public:
  explicit Runtime(Builder& builder);

  Builder& builder() const { return builder_; }
  Store& store() const { return store_; }

  /// Makes the expression under way defined only where the condition holds. False if that is
  /// nowhere.
  [[nodiscard]] bool require(Literal condition, Context context);
  /// Throws if an array of that many elements is past the limit.
  void check_array_size(Int size) const;
  /// Throws if the flat program and so many bytes more are past the limit.
  void check_memory(std::size_t bytes_held) const;
  /// Lets the host stop the flattening, and checks the limit on memory. Long work calls it now and
  /// then, with the bytes that it holds.
  void poll(std::size_t bytes_held) const;
  bool has_memory_for(std::size_t bytes_held) const;
  /// Forgets what belongs to one run of the interpreter.
  void end_run();

  Host host;
  /// What `sol` reads. Not trailed, though a pop drops the variables that it takes away.
  Assignment incumbent;
  /// The state of the random number generator. Not trailed.
  std::uint64_t random_state = 0;
  /// Counts the calls whose result may differ next time. A function during which it moves is not
  /// remembered for CSE.
  std::uint64_t impure_calls = 0;
  /// Counts the model's looks at domains. A function that takes one may do better next time.
  std::uint64_t domain_reads = 0;
  /// Lasts for one run of the interpreter.
  SeenBounds seen_bounds;
  /// Moves on at every pop, which ends the life of cached terms.
  std::uint64_t epoch = 1;
  /// What must hold for the expressions under way to be defined. The nearest enclosing Boolean
  /// takes them off.
  std::vector<Literal> conditions;
  /// Room for the terms of the sum under way.
  std::tuple<Arena<LinearTerm<Int>>, Arena<LinearTerm<double>>> linear_terms;
  /// Counts the variables that were declared without a value.
  std::uint64_t free_variables = 0;
  /// The code under way computes output, and must add nothing to the program.
  bool is_reading_solution = false;
  /// One entry for each annotated constraint under way, with those of the enclosing ones.
  std::vector<Term> annotations;
  /// A pop takes back the entries of its scope, in these two.
  std::vector<Decomposition> decompositions;
  std::vector<DeferredOutput> deferred_outputs;
  /// What `lns_free` was given, each call ended by a number that is not valid. A pop takes back its
  /// scope's.
  std::vector<VarId> named_as_free;
  /// What `outputJSON` and its kin give, while an output item that calls them runs.
  std::vector<std::string> json_listings;
  RestartState restart;
  Assumptions assumptions;
  /// Where the interpreter is, for a builtin to ask.
  std::function<CallPath()> call_path;

 private:
  Builder& builder_;
  Store& store_;
};

/// The value with each fixed variable, at any depth, replaced by its constant.
Value with_fixed_resolved(const Store& store, const Value& value);
template <typename Visit>
void for_each_variable(const Value& value, const Visit& visit) {
  if (value.is_var()) visit(value.as_var());
  for (const Value& part : value.parts()) for_each_variable(part, visit);
}
/// Whether it holds a variable at any depth, fixed or not.
bool has_variables(const Value& value);
/// The value with every variable replaced by its entry. None if a variable has no entry.
Value substitute(const Value& value, const Assignment& assignment);

}  // namespace nanozinc::engine
