// Notices constraint items that differ only in their integers and in the names that stand alone, as
// generated models have by the thousand. It looks at tokens at most, so that such an item need not
// even be parsed.
#pragma once

#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "syntax/item_spellings.hpp"
#include "syntax/lexer.hpp"

namespace nanozinc::engine::syntax {

class ItemShapes {
 public:
  /// Reads a condition, and the semicolon after it, if its shape is a frequent one. Else null.
  std::shared_ptr<const Repetitions::Shape> read(Lexer& lexer);
  /// These two are of the condition that was read last.
  const std::vector<Repetitions::Operand>& operands() const { return operands_; }
  Span span() const { return span_; }

  /// No identifier of a model can be the same.
  static std::string_view parameter_name(std::size_t position);

 private:
  static constexpr std::size_t most_credit = 512;
  static constexpr std::size_t credit_for_a_hit = 4;

  struct Tally {
    std::size_t count = 0;
    std::shared_ptr<const Repetitions::Shape> shape;
  };

  /// False if it is no condition that a pattern can stand for.
  bool read_tokens(Lexer& lexer);
  void note_hit();

  std::size_t items_ = 0;
  /// Looking at an item's tokens uses up one, so a file without repeated items soon pays little.
  std::size_t credit_ = most_credit;
  std::unordered_map<std::string, Tally> tallies_;
  ItemSpellings spellings_;
  std::string text_;
  std::vector<Repetitions::Operand> operands_;
  Span span_;
};

}  // namespace nanozinc::engine::syntax
