// The keywords, operators and punctuation of MiniZinc.
#pragma once

#include <cstdint>
#include <string_view>

namespace nanozinc::engine::syntax {

/// How tightly a binary operator binds, loosest first.
enum class Precedence : std::uint8_t {
  None,
  Equivalence,
  Implication,
  Disjunction,
  Conjunction,
  Comparison,
  Membership,
  Union,
  Intersection,
  Range,
  Sum,
  Product,
  Power,
  Concatenation,
  Default,
  Infix,
};

struct SymbolEntry {
  std::string_view spelling;
  Precedence precedence = Precedence::None;
  /// The usual spelling, if this is another.
  std::string_view meaning = {};
};

using P = Precedence;

// Those with the same first byte stand together, and a symbol before any that it starts with.
// clang-format off
inline constexpr SymbolEntry symbols[] = {
    {"("}, {")"}, {"[|"}, {"["}, {"]"}, {"{"}, {"}"}, {"|]"}, {"|"}, {","}, {";"}, {"::"}, {":"},
    {"<->", P::Equivalence}, {"<..<", P::Range}, {"<..", P::Range}, {"<-", P::Implication},
    {"<=", P::Comparison}, {"<>"}, {"<", P::Comparison}, {">=", P::Comparison},
    {">", P::Comparison}, {"==", P::Comparison, "="}, {"=", P::Comparison}, {"!=", P::Comparison},
    {"->", P::Implication}, {"-", P::Sum}, {"++", P::Concatenation}, {"+", P::Sum},
    {"*", P::Product}, {"/\\", P::Conjunction}, {"/", P::Product}, {"\\/", P::Disjunction},
    {"^", P::Power}, {"..<", P::Range}, {"..", P::Range}, {"."}, {"_"},
    {"~=", P::Comparison}, {"~!=", P::Comparison}, {"~+", P::Sum}, {"~-", P::Sum},
    {"~*", P::Product}, {"~/", P::Product}, {"~div", P::Product},
    {"¬", P::None, "not"},
    {"↔", P::Equivalence, "<->"}, {"⟷", P::Equivalence, "<->"}, {"⇔", P::Equivalence, "<->"},
    {"→", P::Implication, "->"}, {"⇒", P::Implication, "->"}, {"←", P::Implication, "<-"},
    {"⇐", P::Implication, "<-"}, {"∨", P::Disjunction, "\\/"}, {"⊻", P::Disjunction, "xor"},
    {"∧", P::Conjunction, "/\\"}, {"≠", P::Comparison, "!="}, {"≤", P::Comparison, "<="},
    {"≥", P::Comparison, ">="}, {"∈", P::Membership, "in"}, {"⊆", P::Membership, "subset"},
    {"⊇", P::Membership, "superset"}, {"∪", P::Union, "union"},
    {"∩", P::Intersection, "intersect"}, {"∞", P::None, "infinity"}, {"⁻¹"},
    {"ann"}, {"annotation"}, {"any"}, {"array"}, {"bool"}, {"case"}, {"constraint"},
    {"default", P::Default}, {"diff", P::Union}, {"div", P::Product}, {"else"}, {"elseif"},
    {"endif"}, {"enum"}, {"false"}, {"float"}, {"function"}, {"if"}, {"in", P::Membership},
    {"include"}, {"infinity"}, {"int"}, {"intersect", P::Intersection}, {"let"}, {"list"},
    {"maximize"}, {"minimize"}, {"mod", P::Product}, {"not"}, {"of"}, {"opt"}, {"output"}, {"par"},
    {"predicate"}, {"record"}, {"satisfy"}, {"set"}, {"solve"}, {"string"},
    {"subset", P::Membership}, {"superset", P::Membership}, {"symdiff", P::Union}, {"test"},
    {"then"}, {"true"}, {"tuple"}, {"type"}, {"union", P::Union}, {"var"}, {"where"},
    {"xor", P::Disjunction}};
// clang-format on

/// One of those, by its place in the table. A misspelt one does not compile.
class Symbol {
 public:
  /// Equal to none of them.
  constexpr Symbol() = default;
  consteval Symbol(const char* spelling) : Symbol(spelt(spelling)) {}

  static constexpr Symbol spelt(std::string_view spelling) {
    Symbol symbol;
    for (symbol.place_ = 0; symbols[symbol.place_].spelling != spelling;) ++symbol.place_;
    return symbol;
  }

  constexpr std::string_view text() const { return symbols[place_].spelling; }
  constexpr std::uint8_t number() const { return place_; }
  constexpr bool operator==(const Symbol&) const = default;

 private:
  std::uint8_t place_ = UINT8_MAX;
};

}  // namespace nanozinc::engine::syntax
