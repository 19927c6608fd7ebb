// Rewrites the constraints that a back end lacks into those that it takes.
#pragma once

#include <nanozinc/backend.hpp>

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>

#include "api/instance_state.hpp"

namespace nanozinc::engine {

/// A back end's answers about predicates, each asked for once.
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

  explicit Repertoire(const Backend& backend) : backend_(backend) {}

  const Backend& backend() const { return backend_; }
  const Entry& of(std::string_view predicate);
  /// Whether the constraint goes to the back end as it is, without a look at any redefinition.
  bool is_native(const FlatConstraint& constraint);

 private:
  const Backend& backend_;
  std::map<std::string, Entry, std::less<>> entries_;
};

/// Opens a choice point and pops it at its end, so the instance keeps nothing of a rewriting: no
/// constraint, no name and no code.
class Rewriter {
 public:
  Rewriter(InstanceState& instance, Repertoire& repertoire);
  ~Rewriter();
  Rewriter(const Rewriter&) = delete;

  /// Replaces a constraint by calls that may need rewriting in turn. False if it stays, because the
  /// back end takes it. Throws UnsupportedError if there is no way.
  bool rewrite(ConstraintId id);
  /// Rewrites until the back end takes every constraint, and removes what fell out of use.
  void rewrite_all();
  /// Call it for each generation of calls, with one of them. Throws if they go on for ever.
  void count_generation(ConstraintId example);

 private:
  bool redefine(ConstraintId id, const Redefinition& redefinition);
  void load(const std::vector<LibraryFile>& files);
  [[noreturn]] void refuse(ConstraintId id, std::string_view reason) const;

  InstanceState& instance_;
  Repertoire& repertoire_;
  InstanceState::Tentative choice_point_;
  std::function<bool(std::string_view)> kept_whole_before_;
  std::set<std::string> loaded_files_;
  /// By predicate and argument types; not valid where no overload fits.
  std::map<std::string, ProcedureId> procedures_;
  int generations_ = 0;
};

}  // namespace nanozinc::engine
