// Copies what a Reach has met into a small store of its own, with every other variable at its
// value.
#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "flat/residual/reach.hpp"
#include "propagate/linear/linear_form.hpp"

namespace nanozinc::engine {

/// "Original" terms and constraints are the instance's. All others are the small store's.
class Cut {
 public:
  /// The small store is empty, and has no choice point.
  Cut(const FlatSolution& solution, const LaterChanges& later, const Reach& reach, Builder& small);

  /// Posts the constraints and propagates. Call it under a choice point of the small store.
  void post_constraints();
  /// What each of Reach::variables has become.
  const std::vector<Term>& terms() const { return terms_; }

  // The parts that a constraint is copied from, here and in the summaries.

  Builder& builder() const { return builder_; }
  const FlatSolution& solution() const { return solution_; }
  /// A variable that is not free becomes its value.
  Term copy(Term original);
  Literal literal(Term original);
  /// Says that the original variable has this value.
  void equate(Term original, Term value);
  void restrict(Term term, const IntRangeSet& values);
  IntRange bounds(Term term) const;

  /// Begins a sum, which `add_term` extends. The terms go by the original variables.
  void begin_sum();
  void add_term(Term coefficient, Term original);
  /// Posts the linear constraint on that sum plus a constant, in place of its own terms.
  void post_sum(ConstraintId original, Wide constant);
  void post_sum(ConstraintId original, double constant);
  /// Posts the clause on these literals, with a conjunction's negated, in place of its own.
  void post_clause(ConstraintId original, std::span<Literal> literals);
  /// Posts the call on other arguments.
  void post_call(ConstraintId original, std::span<const Term> arguments);

 private:
  template <typename Number>
  struct Sum {
    std::vector<LinearTerm<Number>> terms;
    /// The term of the variable that the constraint defines, if that has not been made yet.
    std::optional<LinearTerm<Number>> result;
  };

  void post(ConstraintId id);
  void post_linear(ConstraintId id);
  void post_whole_clause(ConstraintId id);
  void post_function(ConstraintId id, IntFunction function);
  void post_element(ConstraintId id);
  void post_opaque(ConstraintId id);
  void post_later_changes();
  /// Posts what `request` gives for a context, as the constraint's reification asks.
  template <typename Request>
  void post_relation(ConstraintId id, Request request);

  /// The number of a free variable that has no term yet, or `no_link`.
  std::uint32_t unmade(Term original) const;
  Term make_variable(const VariableRecord& record);
  void restrict(Term term, const VariableRecord& record);
  void equate_terms(Term left, Term right);
  Term constant(const Value& value);
  VarId as_variable(Term number);
  Term copy_list(Term original);

  const FlatSolution& solution_;
  const Store& original_;
  const LaterChanges& later_;
  const Reach& reach_;
  Builder& builder_;
  Store& store_;
  /// Long arrays of constants are copied once, by the bits of the original.
  std::unordered_map<Int, Term> tables_;

  std::vector<Term> terms_;
  ConstraintId posting_;
  Sum<Int> int_sum_;
  Sum<double> float_sum_;
  Wide int_constant_ = 0;
  /// A stack, since lists nest.
  std::vector<Term> elements_;
  std::vector<Literal> literals_;
};

}  // namespace nanozinc::engine
