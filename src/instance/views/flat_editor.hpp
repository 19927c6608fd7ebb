// What the code that rewrites and extends the flat program may do to an instance.
#pragma once

#include <nanozinc/backend.hpp>

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "bytecode/procedure.hpp"
#include "instance/views/flat_reader.hpp"
#include "instance/views/tentative.hpp"
#include "interpreter/assumptions.hpp"
#include "interpreter/set_member.hpp"
#include "propagate/builder.hpp"
#include "store/flatzinc/writer.hpp"

namespace nanozinc::engine {

/// It keeps its instance alive, and a copy edits the same one.
class FlatEditor {
 public:
  explicit FlatEditor(const Instance& instance);
  explicit FlatEditor(std::shared_ptr<InstanceState> state);

  const std::shared_ptr<const FlatReader>& reader() const { return reader_; }
  Builder& builder() const { return *builder_; }
  Store& store() const { return builder_->store(); }
  Tentative tentative() const { return Tentative(*state_); }
  /// Throws UsageError during a solve.
  void require_idle(const char* action) const;
  void warn(std::string_view text) const;
  /// Works out the incumbent's values for the variables that were defined after it was set.
  void complete_incumbent() const;
  Assumptions& assumptions() const;

  // Rewriting. Call these under a choice point.

  /// Sets which `fzn_` calls stay whole from now on, and returns what did before.
  NativeConstraints keep_whole(NativeConstraints stays) const;
  /// Sets the Booleans that stand for set variables from now on, and returns what did before.
  SetMember exchange_set_member(SetMember member) const;
  /// Empty while set variables stand for themselves.
  const SetMember& set_member() const;
  void load(std::span<const LibraryFile> files) const;
  /// Tells the calls that need different overloads apart.
  std::string argument_types(ConstraintId call) const;
  /// The code of the overload that takes the call's arguments; not valid if there is none.
  ProcedureId compile_overload(const std::string& predicate, ConstraintId call) const;
  void rewrite(ConstraintId call, ProcedureId procedure) const;
  /// What the overload of that name gives for the annotation's arguments, or else the annotation.
  Term rewrite_annotation(Term annotation, const std::string& function) const;
  /// False if the call has no decomposition.
  bool decompose(ConstraintId call) const;

  // For an export, under a choice point too.

  /// Throws InterruptedError if InstanceOptions::should_stop says so.
  void poll() const;
  /// Flattens the predicate that the solve item names in `on_restart`, if any.
  void post_restart_predicate() const;
  /// The variables of dzn output. Output items also tend to show defined scalars, such as a cost.
  std::vector<FlatZincOutput> flatzinc_outputs() const;

 protected:
  InstanceState& state() const { return *state_; }

 private:
  std::shared_ptr<InstanceState> state_;
  std::shared_ptr<const FlatReader> reader_;
  Builder* builder_;
};

}  // namespace nanozinc::engine
