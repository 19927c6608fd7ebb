// Rewrites the constraints that a back end or an export lacks into those that it takes.
#pragma once

#include <array>
#include <nanozinc/backend.hpp>

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>

#include "flat/sets/set_encoder.hpp"
#include "instance/views/flat_editor.hpp"

namespace nanozinc::engine {

/// Whom the program is rewritten for. The members are those of Backend; two may be left empty.
struct Target {
  static Target of(const Backend& backend);

  std::string name;
  std::function<bool(std::string_view predicate)> takes;
  std::function<std::optional<Redefinition>(std::string_view predicate)> redefinition;
  std::function<bool(const FlatConstraint&)> accepts;
  /// A call that cannot be rewritten stays, rather than being an error.
  bool takes_the_rest = false;
};

/// A target's answers about predicates, each asked for once.
class Repertoire {
 public:
  struct Support {
    bool is_taken = false;
    std::optional<Redefinition> redefinition;
  };
  struct Entry {
    Support plain;
    /// For `c_reif`, the support for `c_imp`.
    Support half_reified;
  };

  explicit Repertoire(Target target);

  const Target& target() const { return target_; }
  /// Whether Booleans have to stand for set variables.
  bool lacks_sets() const { return lacks_sets_; }
  const Entry& of(std::string_view predicate);
  /// Whether the constraint goes to the back end as it is, without a look at any redefinition.
  bool is_native(const FlatConstraint& constraint);

 private:
  Target target_;
  bool lacks_sets_;
  std::map<std::string, Entry, std::less<>> entries_;
};

/// Opens a choice point and pops it at its end, so the instance keeps nothing of a rewriting: no
/// constraint, no name and no code.
class Rewriter {
 public:
  /// `reserved` holds the Booleans of the sets that an incremental back end has been given.
  Rewriter(const FlatEditor& instance, Repertoire& repertoire,
           const BooleansBySet* reserved = nullptr);
  ~Rewriter();
  Rewriter(const Rewriter&) = delete;

  /// Replaces a constraint by calls that may need rewriting in turn. False if it stays, because the
  /// back end takes it. Throws UnsupportedError if there is no way.
  bool rewrite(ConstraintId id);
  /// Rewrites until the back end takes every constraint, and removes what fell out of use.
  void rewrite_all();
  /// Call it for each generation of calls, with one of them. Throws if they go on for ever.
  void count_generation(ConstraintId example);
  /// Adds those of the files that it has not added before.
  void load(const std::vector<LibraryFile>& files);
  /// Only for a target that lacks sets.
  std::optional<SetEncoder>& sets() { return sets_; }

 private:
  const Repertoire::Entry& entry_of(ConstraintId id);
  /// Whether no call of it needs a closer look.
  bool is_always_taken(Primitive primitive, ConstraintId example);
  bool is_accepted(ConstraintId id) const;
  void rewrite_on_booleans(ConstraintId id);
  bool redefine(ConstraintId id, const Redefinition& redefinition);
  [[noreturn]] void refuse(ConstraintId id, std::string_view reason) const;

  const FlatEditor& instance_;
  Repertoire& repertoire_;
  Tentative choice_point_;
  std::optional<SetEncoder> sets_;
  std::function<bool(std::string_view)> kept_whole_before_;
  std::set<std::string> loaded_files_;
  /// By predicate and argument types; not valid where no overload fits.
  std::map<std::string, ProcedureId> procedures_;
  /// By PredicateId; null until it is needed.
  std::vector<const Repertoire::Entry*> entries_;
  std::array<std::optional<bool>, primitive_count> always_taken_;
  int generations_ = 0;
};

}  // namespace nanozinc::engine
