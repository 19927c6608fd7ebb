// For each family of constraints: the requests of Builder, and the revision of a stored constraint
// after one of its variables has changed.
#pragma once

#include "propagate/short_cuts.hpp"

namespace nanozinc::engine {

/// Holds any product of two Ints.
__extension__ using Wide = __int128;

// linear/int_linear.cpp. An Int bound is finite.
Literal linear(Workspace& space, std::span<const LinearTerm<Int>> terms, Relation relation,
               Int bound, Context context);
Literal compare(Workspace& space, LinearTerm<Int> term, Relation relation, Int bound,
                Context context);
Literal fix(Workspace& space, VarId var, Int value);
Literal wide_linear(Workspace& space, std::span<const LinearTerm<Int>> terms, Relation relation,
                    Wide bound, Context context);
[[gnu::noinline]] Term linear_value(Workspace& space, std::span<const LinearTerm<Int>> terms,
                                    Wide constant);

// linear/revision.cpp
/// Removes a call such as int_le(x, y) if the bounds of its sides decide it, and says whether it
/// did.
bool decide_comparison(Workspace& space, ConstraintId id, const ConstraintRecord& record);
void revise_linear(Workspace& space, ConstraintId id, const ConstraintRecord& record);

// linear/float_linear.cpp
Literal linear(Workspace& space, std::span<const LinearTerm<double>> terms, Relation relation,
               double bound, Context context);
Term linear_value(Workspace& space, std::span<const LinearTerm<double>> terms, double constant);
void revise_float_linear(Workspace& space, ConstraintId id);
void revise_float_ne(Workspace& space, ConstraintId id);

// clauses.cpp
Literal disjunction(Workspace& space, std::span<const Literal> literals, Context context);
Literal conjunction(Workspace& space, std::span<Literal> literals, Context context);
Literal equivalence(Workspace& space, Literal left, Literal right, Context context);
void revise_clause(Workspace& space, ConstraintId id);
void revise_equivalence(Workspace& space, ConstraintId id);
void revise_negation(Workspace& space, ConstraintId id);

// membership.cpp
Literal member(Workspace& space, VarId var, const IntRangeSet& set, Context context);
void revise_member(Workspace& space, ConstraintId id);

// functions.cpp
Term apply(Workspace& space, IntFunction function, std::span<const Term> operands);
void revise_function(Workspace& space, ConstraintId id, const ConstraintRecord& record);

// coercions.cpp
Term bool_to_int(Workspace& space, Literal literal);
Term int_to_float(Workspace& space, VarId var);
/// Removes it if one side is fixed, and says whether it did.
bool decide_bool_to_int(Workspace& space, ConstraintId id, const ConstraintRecord& record);
void revise_bool_to_int(Workspace& space, ConstraintId id, const ConstraintRecord& record);
void revise_int_to_float(Workspace& space, ConstraintId id);

// element.cpp
Term element(Workspace& space, VarId index, Term array, VarType type);
void revise_element(Workspace& space, ConstraintId id);

// opaque_calls.cpp
Literal call(Workspace& space, PredicateId predicate, std::span<const Term> arguments,
             Context context);
void define_by_call(Workspace& space, PredicateId predicate, std::span<const Term> arguments,
                    VarId defined);
void revise_call(Workspace& space, ConstraintId id);

// linear/difference_cycles.cpp
/// Fails the program if it finds a cycle such as x < y, y < x around the suspects, and clears them.
void check_difference_cycles(Workspace& space);

// fixpoint.cpp
void propagate(Workspace& space);
void settle(Workspace& space);

}  // namespace nanozinc::engine
