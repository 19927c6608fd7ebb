// The one way to change a NanoZinc program. Each request is normalised, simplified against the
// current domains and looked up in the CSE table before anything is added.
#pragma once

#include <memory>
#include <span>

#include "propagate/linear_term.hpp"
#include "store/store.hpp"
#include "support/context.hpp"
#include "support/relation.hpp"

namespace nanozinc::engine {

/// The total functions on integers that the store understands.
enum class IntFunction : std::uint8_t {
  Times,   ///< (x, y)
  Divide,  ///< (x, y), where the domain of y lacks 0
  Modulo,  ///< (x, y), where the domain of y lacks 0
  Abs,     ///< (x)
  Min,     ///< (x1, ..., xn) with n >= 1
  Max,     ///< (x1, ..., xn) with n >= 1
};

/// What the builder has done so far. A pop takes nothing off.
struct BuilderCounts {
  std::uint64_t cse_hits = 0;
  std::uint64_t propagations = 0;
  std::uint64_t unifications = 0;
  /// Constraints that were entailed, replaced or unused.
  std::uint64_t removed_constraints = 0;
};

class Workspace;

/// A request that takes a Context posts its constraint at the root, and returns true (or false if
/// it failed). Elsewhere it returns a literal that stands for the constraint.
///
/// Operands may be aliases, fixed, or repeated. Spans that are not const are used as scratch. A
/// Term result is a variable or a constant. A failed program takes every request and stays failed.
class Builder {
 public:
  Builder();
  ~Builder();

  Store& store() { return store_; }
  const Store& store() const { return store_; }
  const BuilderCounts& counts() const;

  /// Propagates, then opens a choice point.
  void push();
  void pop();
  /// Closes the newest choice point and keeps its changes.
  void merge();

  // An empty domain fails the program.
  VarId new_bool();
  VarId new_int(const IntRangeSet& domain);
  VarId new_float(FloatRange bounds);
  VarId new_set(const IntRangeSet& possible_members);

  /// sum(terms) `relation` bound
  Literal linear(std::span<LinearTerm<Int>> terms, Relation relation, Int bound, Context context);
  Literal linear(std::span<LinearTerm<double>> terms, Relation relation, double bound,
                 Context context);
  /// The same for one term whose coefficient is 1 or -1, and a finite bound.
  Literal compare(LinearTerm<Int> term, Relation relation, Int bound, Context context);
  /// sum(terms) + constant
  Term linear_value(std::span<LinearTerm<Int>> terms, Int constant);
  Term linear_value(std::span<LinearTerm<double>> terms, double constant);

  Literal disjunction(std::span<Literal> literals, Context context);
  Literal conjunction(std::span<Literal> literals, Context context);
  Literal equivalence(Literal left, Literal right, Context context);
  /// An integer variable lies in the set.
  Literal member(VarId var, const IntRangeSet& set, Context context);
  void post(Literal literal);
  /// An integer variable equals a finite value, at the root.
  Literal fix(VarId var, Int value);
  /// Narrows a set variable, at the root.
  void restrict_set(VarId var, const IntRangeSet& required, const IntRangeSet& possible);
  /// Makes two variables of one type the same, at the root.
  void unify(VarId left, VarId right);

  /// The literal as a constant or a variable, through bool_not if it is negated.
  Term as_term(Literal literal);
  Term bool_to_int(Literal literal);
  Term int_to_float(VarId var);
  Term apply(IntFunction function, std::span<Term> operands);
  /// array[index], for an array term with the index set 1..n that holds the index's domain.
  Term element(VarId index, Term array, VarType element_type);

  /// Posts a call that the store does not look into. If `defined` is given, the call is a total
  /// definition of that new variable, which is among its arguments, and goes when the variable
  /// does.
  void post_call(PredicateId predicate, std::span<const Term> arguments, VarId defined = {});
  /// A call that the store does not look into, with `name` + "_reif" as its reified form.
  Literal call(std::string_view name, std::span<const Term> arguments, Context context);
  /// Takes a call out because an equivalent is about to be posted. What it defined becomes free,
  /// and CSE forgets the call.
  void retract(ConstraintId constraint);

  /// The annotations (an array, or none) for the constraints posted at the root from now on.
  /// A pop resets them to none.
  void set_annotations(Term annotations);
  /// Where the constraints made from now on come from.
  void set_origin(Origin origin) { origin_ = origin; }

  /// Propagates to a fixpoint, within the budget. Removes no variable.
  void propagate();
  /// Propagates, then removes what fell out of use. No caller may still hold an unpinned variable.
  void settle();

 private:
  std::unique_ptr<Workspace> workspace_;
  Store& store_;
  Origin& origin_;
};

}  // namespace nanozinc::engine
