// A generator writes all items of one shape alike, down to the spaces. So an item is first compared
// with earlier ones byte by byte, which takes a tenth of the time of making its tokens.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "support/handle.hpp"
#include "syntax/tree.hpp"

namespace nanozinc::engine::syntax {

/// A tree of the texts that lie between the operands of the items of one file.
class ItemSpellings {
 public:
  using Operand = Repetitions::Operand;

  struct Match {
    /// Null if no item is spelt so.
    std::shared_ptr<const Repetitions::Shape> shape;
    /// From after `constraint` to after the semicolon.
    Span text;
    Span condition;
  };

  /// Notes an item whose tokens have been read.
  void learn(const Match& item, std::span<const Operand> operands);
  /// For the item that goes on at that place. Its operands replace those in the list.
  Match match(std::uint32_t begin, std::vector<Operand>& operands) const;

 private:
  using ForkId = Handle<struct ForkTag>;
  enum class Next : std::uint8_t { Integer, Name, End };

  struct Branch {
    std::string_view text;
    Next next = Next::End;
    ForkId fork;
  };
  struct Fork {
    std::vector<Branch> branches;
    /// These are for the end of an item. The margins lie around its condition.
    std::shared_ptr<const Repetitions::Shape> shape;
    std::uint32_t left_margin = 0;
    std::uint32_t right_margin = 0;
  };

  /// Not valid if there is no room for another.
  ForkId extend(ForkId from, std::string_view text, Next next);
  /// Moves past the branch and its operand, if they come next.
  bool follow(const Branch& branch, std::uint32_t& at, std::vector<Operand>& operands) const;

  const SourceFile* file_ = nullptr;
  std::vector<Fork> forks_;
};

}  // namespace nanozinc::engine::syntax
