// The local names that an expression can see.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "types/typed_tree.hpp"
#include "types/undoable.hpp"

namespace nanozinc::engine::typed {

struct Local {
  std::string_view name;
  LocalId id;
  Type type;
  bool is_used = false;
  /// In a restart predicate: it depends on the state of the search, and on no decision.
  bool holds_state = false;
  bool is_written_var = false;
};

class Locals {
 public:
  /// Takes back the locals declared while it lived. A closed one hides those before it too.
  class Scope {
   public:
    explicit Scope(Locals& locals, bool is_closed = false)
        : locals_(locals), size_(locals.size()), first_visible_(locals.first_visible_) {
      if (is_closed) locals.first_visible_ = size_;
    }
    Scope(const Scope&) = delete;
    ~Scope() {
      locals_.all_.resize(size_);
      locals_.later_places_.rollback(std::max(size_, few) - few);
      locals_.first_visible_ = first_visible_;
    }

   private:
    Locals& locals_;
    std::size_t size_;
    std::size_t first_visible_;
  };

  /// With the hidden ones.
  std::size_t size() const { return all_.size(); }
  std::span<const Local> from(std::size_t first) const { return std::span(all_).subspan(first); }
  std::span<const Local> visible() const { return from(first_visible_); }

  /// The innermost, or null. It lasts until the next `add`.
  Local* find(std::string_view name) {
    if (const std::size_t* place = later_places_.find(name))
      return *place >= first_visible_ ? &all_[*place] : nullptr;
    for (std::size_t i = std::min(size(), few); i-- > first_visible_;) {
      if (all_[i].name == name) return &all_[i];
    }
    return nullptr;
  }

  void add(Local local) {
    if (size() >= few) later_places_.set(local.name, size());
    all_.push_back(std::move(local));
  }

 private:
  /// So many are quicker to search one by one. A generated `let` may have thousands.
  static constexpr std::size_t few = 16;

  std::vector<Local> all_;
  UndoableMap<std::string_view, std::size_t> later_places_;
  std::size_t first_visible_ = 0;
};

}  // namespace nanozinc::engine::typed
