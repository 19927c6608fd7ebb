// The words that NanoZinc is written in.
#pragma once

#include <cstdint>

#include "support/arithmetic.hpp"
#include "support/handle.hpp"

namespace nanozinc::engine {

using VarId = Handle<struct VarTag>;
using ConstraintId = Handle<struct ConstraintTag>;
/// The interned name of a FlatZinc predicate.
using PredicateId = Handle<struct PredicateTag>;

enum class VarType : std::uint8_t { Bool, Int, Float, Set };

/// A Boolean variable, its negation, or a constant.
class Literal {
 public:
  constexpr Literal() = default;
  constexpr explicit Literal(VarId var) : code_((var.index() + 1) << 1U) {}
  static constexpr Literal constant(bool value) { return from_code(value ? 1 : 0); }
  static constexpr Literal from_code(std::uint32_t code) {
    Literal literal;
    literal.code_ = code;
    return literal;
  }

  constexpr bool is_constant() const { return code_ < 2; }
  constexpr bool is_true() const { return code_ == 1; }
  constexpr bool is_false() const { return code_ == 0; }
  /// These two are for a literal that is no constant.
  constexpr VarId var() const { return VarId((code_ >> 1U) - 1); }
  constexpr bool is_negated() const { return (code_ & 1U) != 0; }

  constexpr std::uint32_t code() const { return code_; }
  constexpr Literal operator!() const { return from_code(code_ ^ 1U); }
  constexpr Literal negated_if(bool negates) const {
    return from_code(code_ ^ (negates ? 1U : 0U));
  }
  constexpr auto operator<=>(const Literal&) const = default;

 private:
  std::uint32_t code_ = 0;
};

/// An argument of a constraint, in 64 bits. What does not fit lives in the store, which makes and
/// reads such terms.
class Term {
 public:
  enum class Kind : std::uint8_t {
    None,
    Bool,
    Int,
    Var,
    LargeInt,
    Float,
    IntSet,
    String,
    Array,
    Annotation
  };

  constexpr Term() = default;
  constexpr Term(Kind kind, Int payload)
      : bits_(payload * (1 << kind_bits) + static_cast<Int>(kind)) {}
  constexpr explicit Term(VarId var) : Term(Kind::Var, var.index()) {}
  static constexpr Term boolean(bool value) { return {Kind::Bool, value ? 1 : 0}; }
  static constexpr bool fits(Int value) { return value > -max_payload && value < max_payload; }

  constexpr Kind kind() const { return static_cast<Kind>(bits_ & ((1 << kind_bits) - 1)); }
  constexpr Int payload() const { return bits_ >> kind_bits; }
  constexpr Int bits() const { return bits_; }
  constexpr bool is_none() const { return kind() == Kind::None; }
  constexpr bool is_var() const { return kind() == Kind::Var; }
  constexpr VarId var() const { return VarId(static_cast<std::size_t>(payload())); }
  constexpr bool operator==(const Term&) const = default;

 private:
  static constexpr int kind_bits = 4;
  static constexpr Int max_payload = Int{1} << (63 - kind_bits);
  Int bits_ = 0;
};

}  // namespace nanozinc::engine
