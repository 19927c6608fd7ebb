// The steps that every rule is made of: narrow, unify, add, remove, and reuse what is there.
#pragma once

#include <unordered_map>
#include <vector>

#include "cse/call_table.hpp"
#include "propagate/builder.hpp"
#include "propagate/linear/coefficient_arrays.hpp"
#include "propagate/revision_pacer.hpp"
#include "propagate/work_queue.hpp"

namespace nanozinc::engine {

struct BoundedTerm {
  Term term;
  IntRange bounds;
};

using BoundedTerms = Arena<BoundedTerm>;
using IntTerms = Arena<LinearTerm<Int>>;
using Literals = Arena<Literal>;
using FloatTerms = std::vector<LinearTerm<double>>;

/// The members of a longer array are not watched, if it is shared between calls.
inline constexpr std::size_t longest_watched_array = 16;
/// A longer constraint keeps its old key when one of its variables becomes an alias.
inline constexpr std::size_t longest_rekeyed = 32;

/// Whether so many of its variables are gone that a shorter copy of a constraint pays. Halving
/// keeps the copies of a long one in proportion to its length.
constexpr bool has_halved(std::size_t open, std::size_t stored) {
  return stored >= 4 && open * 2 <= stored;
}

/// How a constraint stands to a request.
enum class Likeness : std::uint8_t { Unrelated, Same, Opposite };

constexpr Likeness likeness_of_twin(bool is_opposite) {
  return is_opposite ? Likeness::Opposite : Likeness::Same;
}

/// Buffers that keep their memory between requests. A request uses `request`, and may be made while
/// a constraint is being revised out of `revised`.
template <typename Buffer>
struct Scratch {
  Buffer request;
  Buffer stored;
  Buffer revised;
};

class Workspace {
 public:
  Store store;
  CallTable calls{store};
  BuilderCounts counts;
  Term annotations;
  Origin origin;

  Scratch<IntTerms> int_terms;
  Scratch<FloatTerms> float_terms;
  Scratch<Literals> literals;
  Scratch<std::vector<Term>> operands;
  Scratch<BoundedTerms> bounded_terms;
  /// The elements of the array that is being made.
  Arena<Term> elements;
  CoefficientArrays coefficient_arrays;
  /// The positions that an index may still take.
  IntRangeSet positions;
  /// Bounds on all the members of long arrays, by the bits of the term. Good until a pop.
  std::unordered_map<Int, IntRange> array_bounds;

  WorkQueue<VarId> changed_variables;
  /// A variable is fixed only once and never becomes an alias afterwards, so these need no look-up.
  Arena<FoundVariable> fixed_variables;
  WorkQueue<ConstraintId> agenda;
  /// The definitions of integers that were narrowed. They wait until nothing else is left to do,
  /// so that a bound is passed down to the operands once, and not again after each change in those.
  WorkQueue<ConstraintId> narrowed_results;
  RevisionPacer pacer;
  /// The constraint that is being revised.
  ConstraintId running;
  /// How many terms the revisions have visited.
  std::size_t work = 0;
  /// False once the budget is spent. Rules then still simplify, but infer no bounds.
  bool infers_bounds = true;
  /// Variables whose bounds cannot show a cycle of differences, or not soon enough.
  std::vector<VarId> cycle_suspects;

  bool has_changes() const { return !changed_variables.empty() || !fixed_variables.empty(); }
  [[gnu::noinline]] void fail() { store.fail(origin); }
  /// What a request at the root returns.
  Literal posted() const { return Literal::constant(!store.failed()); }
  /// Answers a request whose truth is known.
  Literal answer(Literal literal, Context context) {
    if (context != Context::Root) return literal;
    if (!literal.is_true()) post(literal);
    return posted();
  }

  [[gnu::always_inline]] VarId new_int(IntRange bounds) {
    if (bounds.empty()) fail();
    return store.add_variable(VarType::Int, bounds.empty() ? IntRange{0, 1} : bounds);
  }
  VarId new_float(FloatRange bounds);
  /// The constant if the variable is fixed, of any type and size, and else its representative.
  Term value_of(Term term) {
    term = store.resolve(term);
    return term.is_var() && store.is_fixed(term.var()) ? boxed_value_of(term) : term;
  }
  /// Of an integer or Boolean term.
  IntRange bounds_of(Term term) const {
    return term.is_var() ? store.bounds(term.var())
                         : IntRange{store.int_of(term), store.int_of(term)};
  }
  Literal literal_of(Term term) const {
    return term.is_var() ? store.resolve(Literal(term.var()))
                         : Literal::constant(term.payload() != 0);
  }
  bool is_alias(Term term) const { return term.is_var() && store.record(term.var()).is_alias; }
  /// The definition of a representative, if nothing else needs it yet. It will then go once its
  /// arguments have been used in the variable's stead.
  bool is_only_defined(VarId var) const {
    const VariableRecord& record = store.record(var);
    return record.definition.valid() && record.uses == 1 && !record.pinned && !record.binding;
  }

  // Narrowing. A step that would leave no value fails the program and changes no domain.
  [[gnu::noinline]] void narrow(FoundVariable var, IntRange bounds);
  [[gnu::always_inline]] void narrow(VarId var, IntRange bounds) {
    narrow(store.find(var), bounds);
  }
  void narrow(VarId var, const IntRangeSet& set);
  void narrow(VarId var, FloatRange bounds);
  void narrow(VarId var, const IntRangeSet& required, const IntRangeSet& possible);
  /// The value is finite.
  inline void fix(FoundVariable var, Int value);
  [[gnu::noinline]] void exclude(VarId var, Int value);
  [[gnu::noinline]] void post(Literal literal);
  /// Each of those ends in this, which wakes the variable's watchers and its definition.
  inline void note_change(FoundVariable var);
  inline void wake_definition(FoundVariable var);
  /// Narrows the result of a function to the range of the function. If that range lies within the
  /// result's domain, the definition binds no longer. Returns whether the constraint is still there
  /// and its result says something about its operands.
  inline bool narrow_result(ConstraintId id, FoundVariable result, IntRange range);

  /// `derived` says that `right` was worked out from the definition that `left` has just lost, so
  /// that no definition can come to depend on itself.
  [[gnu::noinline]] void unify(VarId left, VarId right, bool derived = false);
  /// Like unify, for a value that may be a constant.
  void equate(VarId left, Term right, bool derived);

  // Adding; short_cuts.hpp. The inputs of these three are as Store::add_primitive takes them, and
  // `length` counts the variables in their arrays.
  /// Adds the call at the root, or else its reified form with one more argument.
  template <std::size_t count>
  Literal emit(Primitive primitive, CallKey key, const Term (&inputs)[count], Context context,
               std::size_t length = 0);
  /// Adds `result` = `primitive`(inputs), with the new variable `result` as its last argument.
  template <std::size_t count>
  Term define(Primitive primitive, CallKey key, const Term (&inputs)[count], VarId result);
  /// The same for an int_lin_eq, whose array of variables ends with `result`.
  inline Term define_sum(CallKey key, const Term (&inputs)[3], VarId result, std::size_t length);
  // These take any arguments.
  Literal emit_call(Primitive primitive, CallKey key, std::span<const Term> arguments,
                    Context context, PredicateId predicate = {});
  void add_definition(Primitive primitive, CallKey key, VarId result,
                      std::span<const Term> arguments);
  /// It watches nothing, and CSE does not know it.
  void add_opaque_definition(PredicateId predicate, VarId result, std::span<const Term> arguments);
  void remove(ConstraintId id);
  /// See Store::remove_primitive.
  inline void remove_primitive(ConstraintId id, const ConstraintRecord& record, FoundVariable left,
                               FoundVariable right, FoundVariable result);

  /// The result, if CSE knows a call of the primitive that starts with those arguments; or none.
  template <std::size_t count>
  [[gnu::always_inline]] Term find_result(Primitive primitive, CallKey key,
                                          const Term (&inputs)[count]) {
    const ConstraintId found = calls.find(key, [&](ConstraintId id) {
      return store.primitive_of(id) == primitive &&
             std::equal(inputs, inputs + count, store.arguments_of(id).begin());
    });
    if (!found.valid()) return {};
    ++counts.cse_hits;
    return value_of(store.arguments_of(found).back());
  }
  /// Answers a request from a constraint to which `compare` finds it related, or else by `add`.
  template <typename Compare, typename Add>
  Literal reuse_or_add(CallKey key, Context context, Compare compare, Add add);

  /// The Boolean of a reified constraint; true for one that holds at the root.
  Literal truth_of(ConstraintId id) const {
    if (store.reification_of(id) == Reification::None) return Literal::constant(true);
    return literal_of(store.arguments_of(id).back());
  }
  /// Whether it is reified, but its Boolean is fixed.
  bool has_fixed_truth(const ConstraintRecord& record) const {
    return record.reification != Reification::None &&
           store.is_fixed(store.arguments_of(record).back().var());
  }
  bool has_fixed_truth(ConstraintId id) const { return has_fixed_truth(store.record(id)); }
  /// Removes a constraint that is known to be true, or false.
  [[gnu::noinline]] void decide(ConstraintId id, bool truth);
  /// Replaces a relation by `request(context, negated)`, which asks for it anew.
  template <typename Request>
  void restate(ConstraintId id, Request request) {
    const Literal truth = truth_of(id);
    const bool derived = store.defined_by(id).valid();
    remove(id);
    if (truth.is_constant()) {
      request(Context::Root, truth.is_false());
    } else {
      equate(truth.var(), as_term(request(context_of(store.reification_of(id)), false)), derived);
    }
  }
  /// Replaces a function by `request()`, which asks for its value anew.
  template <typename Request>
  void recompute(ConstraintId id, VarId result, Request request) {
    const bool derived = store.defined_by(id).valid();
    remove(id);
    equate(result, request(), derived);
  }

  /// Resolves the literal, and reads a variable that bool_not defines as the negation that it is.
  [[gnu::always_inline]] Literal plain(Literal literal) const {
    literal = store.resolve(literal);
    if (literal.is_constant()) return literal;
    const ConstraintId definition = store.record(literal.var()).definition;
    if (!definition.valid() || store.primitive_of(definition) != Primitive::BoolNot) return literal;
    const Literal operand = literal_of(store.arguments_of(definition)[0]);
    return literal.is_negated() ? operand : !operand;
  }
  Term as_term(Literal literal);

 private:
  static Context context_of(Reification reification);
  /// Of a fixed float, or a fixed integer that a term has no room for.
  [[gnu::noinline]] Term boxed_value_of(Term term);
  /// Fills in the rest of the constraint. Returns the key to insert it under.
  inline CallKey complete(NewConstraint& constraint, CallKey key) const;
  template <std::size_t count>
  void add(NewConstraint constraint, CallKey key, const Term (&inputs)[count],
           bool ends_with_defined);
  void add_call(NewConstraint constraint, CallKey key, std::span<const Term> arguments);
  void narrow_to(VarId var, VarId other);
  /// At the root, a reified twin is removed and its Boolean posted.
  Literal take_over(ConstraintId twin, bool opposite, Context context);
};

[[gnu::always_inline]] inline CallKey key_of_call(Primitive primitive,
                                                  std::span<const Term> inputs) {
  Hasher hasher;
  hasher.add(static_cast<Int>(primitive));
  VarId anchor;
  for (const Term input : inputs) {
    hasher.add(input.bits());
    if (input.is_var()) anchor = input.var();
  }
  return {hasher.hash(), anchor};
}

}  // namespace nanozinc::engine
