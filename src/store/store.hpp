// The NanoZinc program: variables with domains, and calls on them.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "store/term.hpp"
#include "support/int_range_set.hpp"

namespace nanozinc::engine {

enum class Goal : std::uint8_t { Satisfy, Minimize, Maximize };

struct SolveItem {
  Goal goal = Goal::Satisfy;
  /// A variable or a constant; none for Goal::Satisfy.
  Term objective;
  /// An array of annotations, or none.
  Term annotations;
};

/// Every reader takes any variable, alias or not, and answers for its representative.
class Store {
 public:
  // Terms. Spans and references that are handed out last until the next term is made.
  Term make_int(Int value);
  Term make_float(double value);
  Term make_set(const IntRangeSet& set);
  Term make_string(std::string_view text);
  /// No index sets stand for 1..n.
  Term make_array(std::span<const Term> elements, std::span<const IntRange> index_sets = {});
  Term make_annotation(std::string_view name, std::span<const Term> arguments);
  /// For Kind::Int and Kind::LargeInt.
  Int int_of(Term term) const;
  double float_of(Term term) const;
  const IntRangeSet& set_of(Term term) const;
  /// A string's text, or an annotation's name.
  std::string_view text_of(Term term) const;
  /// An array's elements, or an annotation's arguments.
  std::span<const Term> elements_of(Term term) const;
  /// Empty for 1..n.
  std::span<const IntRange> index_sets_of(Term term) const;

  PredicateId predicate(std::string_view name);
  std::string_view name_of(PredicateId predicate) const;

  // Variables.
  std::size_t variable_count() const;
  VarType type_of(VarId var) const;
  VarId representative(VarId var) const;
  /// False once its definition fell out of use and was removed.
  bool is_live(VarId var) const;
  bool is_fixed(VarId var) const;
  /// Of an integer or Boolean variable.
  IntRange bounds(VarId var) const;
  IntRangeSet domain(VarId var) const;
  FloatRange float_bounds(VarId var) const;
  /// The members that a set variable must have, and those that it may have.
  const IntRangeSet& required_members(VarId var) const;
  const IntRangeSet& possible_members(VarId var) const;
  /// The constant if the literal is fixed, and else the literal on the representative.
  Literal resolve(Literal literal) const;

  /// Keeps a variable for as long as the current scope lasts, since a top-level name reaches it.
  /// It is called `owner`, or `owner[position]` (from 0, in the order of pinning) for a part of an
  /// array or tuple. The first name stays.
  void pin(VarId var, Term owner, Int position = -1);
  void annotate(VarId var, Term annotation);

  // Constraints.
  std::size_t constraint_count() const;
  bool is_live(ConstraintId constraint) const;
  PredicateId predicate_of(ConstraintId constraint) const;
  std::span<const Term> arguments_of(ConstraintId constraint) const;

  /// Trailed; keeps the variables that the item mentions.
  void set_solve_item(const SolveItem& item);
  const SolveItem& solve_item() const;

  /// Whether the program is known to have no solution.
  bool failed() const;
};

}  // namespace nanozinc::engine
