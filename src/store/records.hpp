// How variables and constraints lie in memory.
#pragma once

#include <cstdint>
#include <string_view>

#include "store/term.hpp"
#include "support/int_range_set.hpp"

namespace nanozinc::engine {

/// The FlatZinc predicates that the builder writes by itself and reasons about. Each has the
/// PredicateId of its own number. A call that a model makes of one by name is Opaque.
/// Their order matters: a family, such as the clauses, is tested for as a range of them.
// clang-format off
#define NANOZINC_PRIMITIVES(X)                                                                    \
  X(IntNe, int_ne) X(IntLe, int_le) X(IntLt, int_lt)                                              \
  X(IntLinEq, int_lin_eq) X(IntLinNe, int_lin_ne) X(IntLinLe, int_lin_le)                         \
  X(IntEqReif, int_eq_reif) X(IntNeReif, int_ne_reif)                                             \
  X(IntLeReif, int_le_reif) X(IntLtReif, int_lt_reif)                                             \
  X(IntLinEqReif, int_lin_eq_reif) X(IntLinNeReif, int_lin_ne_reif)                               \
  X(IntLinLeReif, int_lin_le_reif)                                                                \
  X(SetInReif, set_in_reif)                                                                       \
  X(BoolClause, bool_clause) X(BoolClauseReif, bool_clause_reif)                                  \
  X(ArrayBoolOr, array_bool_or) X(ArrayBoolAnd, array_bool_and)                                   \
  X(BoolNot, bool_not) X(BoolEqReif, bool_eq_reif) X(BoolXor, bool_xor) X(BoolToInt, bool2int)    \
  X(IntTimes, int_times) X(IntDiv, int_div) X(IntMod, int_mod) X(IntAbs, int_abs)                 \
  X(IntMin, int_min) X(IntMax, int_max)                                                           \
  X(ArrayIntMinimum, array_int_minimum) X(ArrayIntMaximum, array_int_maximum)                     \
  X(ArrayBoolElement, array_bool_element) X(ArrayIntElement, array_int_element)                   \
  X(ArrayFloatElement, array_float_element) X(ArraySetElement, array_set_element)                 \
  X(ArrayVarBoolElement, array_var_bool_element) X(ArrayVarIntElement, array_var_int_element)     \
  X(ArrayVarFloatElement, array_var_float_element) X(ArrayVarSetElement, array_var_set_element)   \
  X(IntToFloat, int2float) X(FloatNe, float_ne)                                                   \
  X(FloatLinEq, float_lin_eq) X(FloatLinLe, float_lin_le) X(FloatLinLt, float_lin_lt)             \
  X(FloatLinEqReif, float_lin_eq_reif) X(FloatLinLeReif, float_lin_le_reif)                       \
  X(FloatLinLtReif, float_lin_lt_reif)
// clang-format on

enum class Primitive : std::uint8_t {
#define NANOZINC_ENUMERATOR(id, name) id,
  NANOZINC_PRIMITIVES(NANOZINC_ENUMERATOR)
#undef NANOZINC_ENUMERATOR
      Opaque
};

inline constexpr std::size_t primitive_count = static_cast<std::size_t>(Primitive::Opaque);

/// Of two integers, reified or not.
constexpr bool is_comparison(Primitive primitive) {
  return primitive <= Primitive::IntLt ||
         (primitive >= Primitive::IntEqReif && primitive <= Primitive::IntLtReif);
}

/// What a solver must enforce of a call whose last argument `b` stands for a constraint `c`. To
/// enforce more, up to `b <-> c`, is always right.
enum class Reification : std::uint8_t {
  None = 0,       ///< The call is not reified.
  Implies = 1,    ///< b -> c
  ImpliedBy = 2,  ///< b <- c
  Full = 3,       ///< b <-> c
};

constexpr Reification operator|(Reification left, Reification right) {
  return static_cast<Reification>(static_cast<unsigned>(left) | static_cast<unsigned>(right));
}

/// The caller's own number for a place in the source.
using Origin = Handle<struct OriginTag>;

/// Marks an unused link into one of the store's arrays.
inline constexpr std::uint32_t no_link = UINT32_MAX;

struct VariableRecord {
  /// The bounds; their bits for a float; the terms of the required and possible members for a set.
  Int min = 0;
  Int max = 1;
  /// The domain is this set cut to the bounds, which are members of it.
  std::uint32_t holes = no_link;
  ConstraintId definition;
  /// To the constraints that watch it; for an alias, to the variable that it stands for.
  std::uint32_t link = no_link;
  /// Mentions in constraints (its definition too), annotations and the solve item.
  std::uint32_t uses = 0;
  std::uint32_t label = no_link;
  VarType type = VarType::Bool;
  /// Bounds the length of the alias chains that end here.
  std::uint8_t rank = 0;
  /// Of an alias, nothing counts but its link and its label.
  bool is_alias = false;
  bool live : 1 = true;
  bool pinned : 1 = false;
  /// The domain says more than the definition does, so the definition must stay.
  bool binding : 1 = false;
  /// No term and no other variable shares the set of `holes`.
  bool owns_holes : 1 = false;
  /// The trail holds its state at the newest mark.
  bool is_saved : 1 = false;
  /// With every bit given, a new record is written without being read.
  std::uint8_t spare : 3 = 0;

  IntRange bounds() const { return {min, max}; }
  VarId alias_of() const { return VarId(link); }
  bool is_watched() const { return link != no_link; }
  /// Whether nothing needs it but its own definition.
  bool is_unused() const {
    if (pinned || !live || is_alias) return false;
    return uses == 0 ? !definition.valid() : uses == 1 && definition.valid() && !binding;
  }
};

/// A representative with its record, which spares later steps the look-up.
struct FoundVariable {
  VarId id;
  const VariableRecord* record = nullptr;

  const VariableRecord* operator->() const { return record; }
  const VariableRecord& operator*() const { return *record; }
};

/// Few constraints are opaque or annotated. Those have their predicate in the word before their
/// arguments, and their annotations in the word before that.
struct ConstraintRecord {
  std::uint32_t arguments = 0;
  VarId defined = {};
  Origin origin = {};
  /// Its key in the CSE table.
  std::uint32_t hash = 0;
  std::uint16_t arity = 0;
  Primitive primitive = Primitive::Opaque;
  Reification reification : 3 = Reification::None;
  bool live : 1 = true;
  /// Whether it is in the CSE table while it lives.
  bool keyed : 1 = false;
  /// Whether that is by an entry in the hash table.
  bool is_hashed : 1 = false;
  /// It watches so many variables that it is not revised after each change.
  bool is_paced : 1 = false;
  bool is_annotated : 1 = false;
};

/// What a ConstraintRecord is made from.
struct NewConstraint {
  Primitive primitive = Primitive::Opaque;
  /// Of an opaque one.
  PredicateId predicate = {};
  VarId defined = {};
  Reification reification = Reification::None;
  /// An array, or none.
  Term annotations = {};
  Origin origin = {};
  std::uint32_t hash = 0;
  bool keyed = false;
  bool is_hashed = false;
  bool is_paced = false;
};

}  // namespace nanozinc::engine
