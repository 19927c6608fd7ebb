// What has happened to the NanoZinc program since its reader last looked.
//
//   nz::ChangeTracker tracker(instance);
//   tracker.take();  // the whole program
//   instance.push();
//   instance.add("constraint x < 10;");
//   nz::ChangeSet changes = tracker.take();  // a push, and x among the narrowed variables
#pragma once

#include <nanozinc/flat_program.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace nanozinc {

namespace engine {
class ChangeFeed;
}

/// A variable that was unified with another, which stands for it from now on.
struct Substitution {
  FlatVariable variable;
  FlatVariable representative;
};

/// A reader that keeps a copy of the program, with a stack of scopes, applies the members in their
/// order. The handles give the present state, and only net changes are listed: nothing that came
/// and went in between.
struct ChangeSet {
  /// Forget all, scopes included. What follows is the whole program.
  bool from_scratch = false;
  /// Close so many scopes, and take back what was applied in them.
  std::size_t pops = 0;
  /// Close so many scopes, and keep what was applied in them.
  std::size_t commits = 0;
  /// Open a scope. One stands for all that the instance has opened since the reader last looked.
  bool push = false;

  /// The program has no solution until the newest scope is popped. The lists are empty.
  bool failed = false;

  /// Those that are fixed are included. A number that was in use before names the new variable from
  /// here on.
  std::vector<FlatVariable> new_variables;
  /// Known variables with a smaller domain.
  std::vector<FlatVariable> narrowed_variables;
  /// The variable is known, and its representative is known or new.
  std::vector<Substitution> substitutions;
  /// The numbers of constraints that add nothing to the rest any more. Keeping them does no harm,
  /// and one that the reader was never given is to be ignored. A constraint that changed in place
  /// is both removed and new.
  std::vector<std::uint32_t> removed_constraints;
  std::vector<FlatConstraint> new_constraints;
  /// The numbers of auxiliary variables that fell out of use. Keeping them does no harm either.
  std::vector<std::uint32_t> removed_variables;

  /// Whether there is nothing to apply.
  bool empty() const;
};

/// Follows an instance, which keeps a record of its changes for as long as the tracker lives.
class ChangeTracker {
 public:
  explicit ChangeTracker(Instance& instance);
  ChangeTracker(ChangeTracker&&) noexcept;
  ChangeTracker& operator=(ChangeTracker&&) noexcept;
  ~ChangeTracker();

  /// The changes since the last call, at a cost in proportion to them. The first call gives the
  /// whole program. What was done in an outer scope but taken in an inner one is given again once
  /// the inner one is popped; take before each push to avoid that.
  ChangeSet take();

 private:
  std::unique_ptr<engine::ChangeFeed> feed_;
};

}  // namespace nanozinc
