// Keeps a long series of small changes from costing a pass over a long constraint each.
#pragma once

#include <unordered_map>
#include <vector>

#include "store/store.hpp"

namespace nanozinc::engine {

/// A long constraint is revised after every change at first. Once that has happened often in one
/// scope, it waits until a share of its open variables have changed. What it implies is then known
/// late, but at the latest when all of them are fixed.
class RevisionPacer {
 public:
  static bool is_long(std::size_t variables) { return variables >= shortest_paced; }
  static bool is_long(const Store& store, std::span<const Term> arguments) {
    std::size_t length = 0;
    for (const Term argument : arguments) {
      if (argument.kind() == Term::Kind::Array && store.has_variables(argument)) {
        length += store.elements_of(argument).size();
      }
    }
    return is_long(length);
  }

  /// One of a long constraint's variables has changed. Returns whether to revise it.
  [[gnu::noinline]] bool wakes(ConstraintId id) {
    ++events_;
    std::size_t& awaited = paces_[id.index()].changes_awaited;
    return awaited == 0 || --awaited == 0;
  }
  /// A long constraint is about to be revised.
  [[gnu::noinline]] void note_revision(const Store& store, ConstraintId id) {
    ++events_;
    Pace& pace = paces_[id.index()];
    if (++pace.revisions < prompt_revisions) return;
    std::size_t open = 0;
    for (const Term argument : store.arguments_of(id)) {
      if (argument.kind() != Term::Kind::Array) continue;
      for (const Term member : store.elements_of(argument))
        open += member.is_var() && !store.is_fixed(member.var()) ? 1 : 0;
    }
    pace.changes_awaited = open / share_awaited;
  }

  void push() { marks_.push_back(events_); }
  void merge() { marks_.pop_back(); }
  void pop() {
    if (marks_.back() != events_ && !paces_.empty()) paces_ = {};
    marks_.pop_back();
  }

 private:
  static constexpr std::size_t shortest_paced = 512;
  static constexpr std::size_t prompt_revisions = 32;
  static constexpr std::size_t share_awaited = 8;

  struct Pace {
    std::size_t revisions = 0;
    std::size_t changes_awaited = 0;
  };

  std::unordered_map<std::uint32_t, Pace> paces_;
  /// Counts the uses of `paces_`, so that a pop of a scope without any leaves them alone.
  std::uint64_t events_ = 0;
  std::vector<std::uint64_t> marks_;
};

}  // namespace nanozinc::engine
