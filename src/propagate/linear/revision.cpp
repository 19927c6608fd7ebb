// A stored linear constraint on integers, after one of its variables has changed.
#include "propagate/linear/linear_form.hpp"

namespace nanozinc::engine {
namespace {

/// The open terms of a stored constraint, on their representatives.
class OpenTerms {
 public:
  /// Leaves out so many terms at the end.
  [[gnu::always_inline]] OpenTerms(Workspace& space, const ConstraintRecord& record,
                                   std::size_t left_out)
      : form{space.int_terms.revised, relation_of(record.primitive)}, store_(space.store) {
    const auto arguments = store_.arguments_of(record);
    if (arguments[0].kind() == Term::Kind::Array) {
      const auto coefficients = store_.elements_of(arguments[0]);
      const auto variables = store_.elements_of(arguments[1]);
      begin(variables.size() - left_out, store_.int_of(arguments[2]));
      for (std::size_t i = 0; i < stored_; ++i)
        take(store_.int_of(coefficients[i]), variables[i].var());
    } else {
      const Comparison comparison(store_, record);
      begin(comparison.second.valid() ? 2 : 1, comparison.bound);
      take(comparison.sign, comparison.first);
      if (comparison.second.valid()) take(-comparison.sign, comparison.second);
    }
    form.terms.truncate(static_cast<std::size_t>(next_ - form.terms.data()));
    space.work += stored_;
  }

  /// Whether the constraint is worth stating anew.
  bool is_stale() const {
    const std::size_t open = form.terms.size();
    const std::size_t special = form.relation == Relation::LessEqual ? 1 : 2;
    return (open < stored_ && open <= special) || has_halved(open, stored_) ||
           (has_alias_ && stored_ <= longest_rekeyed);
  }
  [[gnu::always_inline]] SumRange range() const {
    return is_small_ ? SumRange::of(small_range_) : range_of(store_, form.terms);
  }
  /// Whether it is quickly seen that neither its truth nor a bound follows from the constraint.
  [[gnu::always_inline]] bool says_nothing(bool must_hold) const {
    const auto bound = static_cast<Int>(form.bound);
    return is_small_ && bound == form.bound && form.terms.size() > 1 &&
           small_range_.truth(form.relation, bound) == Truth::Open &&
           !(must_hold && small_range_.may_narrow(form.relation, bound));
  }
  [[gnu::always_inline]] void add(Int coefficient, FoundVariable var) {
    form.terms.push_back({coefficient, var.id});
    is_small_ = is_small_ && small_range_.add(coefficient, *var);
  }

  LinearForm form;

 private:
  [[gnu::always_inline]] void begin(std::size_t stored, Int bound) {
    stored_ = stored;
    next_ = form.terms.refill(stored);
    form.bound = bound;
  }
  [[gnu::always_inline]] void take(Int coefficient, VarId given) {
    const FoundVariable var = store_.find(given);
    if (var->min == var->max) {
      if (var->min != 0) form.bound = add_product(form.bound, coefficient, -var->min);
      return;
    }
    if (var.id != given) has_alias_ = true;
    ::new (next_++) LinearTerm<Int>{coefficient, var.id};
    if (!small_range_.add(coefficient, *var)) is_small_ = false;
  }

  const Store& store_;
  LinearTerm<Int>* next_ = nullptr;
  std::size_t stored_ = 0;
  bool has_alias_ = false;
  bool is_small_ = true;
  SmallRange small_range_;
};

// The form is sum(terms) - result = bound.
[[gnu::noinline]] void revise_definition(Workspace& space, ConstraintId id,
                                         const ConstraintRecord& record) {
  const FoundVariable result = space.store.find(record.defined);
  OpenTerms open(space, record, 1);
  const std::span<const LinearTerm<Int>> terms = open.form.terms;
  const Wide constant = -open.form.bound;
  if (result->min == result->max) {
    space.remove(id);
    wide_linear(space, terms, Relation::Equal, result->min - constant, Context::Root);
  } else if (open.is_stale()) {
    space.recompute(id, result.id, [&] { return linear_value(space, terms, constant); });
  } else if (space.narrow_result(id, result, open.range().shifted(constant))) {
    open.add(-1, result);
    infer_bounds(space, LinearForm(open.form), open.range());
  }
}

[[gnu::noinline]] void draw_conclusions(Workspace& space, ConstraintId id, LinearForm form,
                                        const SumRange& range, bool is_stale) {
  if (const Truth truth = known_truth(space.store, form, range); truth != Truth::Open) {
    space.decide(id, truth == Truth::True);
  } else if (is_stale) {
    space.restate(id, [&](Context context, bool negated) {
      if (negated) form.negate();
      return wide_linear(space, form.terms, form.relation, form.bound, context);
    });
  } else if (space.store.reification_of(id) == Reification::None) {
    infer_bounds(space, form, range);
  }
}

[[gnu::noinline]] void revise_relation(Workspace& space, ConstraintId id,
                                       const ConstraintRecord& record) {
  const OpenTerms open(space, record, 0);
  const bool is_stale = open.is_stale() || space.has_fixed_truth(record);
  if (is_stale || !open.says_nothing(record.reification == Reification::None))
    draw_conclusions(space, id, open.form, open.range(), is_stale);
}

/// Of a comparison.
struct Side {
  Side(const Store& store, Term term)
      : var(term.is_var() ? store.find(term.var()) : FoundVariable()),
        bounds(term.is_var() ? var->bounds() : IntRange{store.int_of(term), store.int_of(term)}) {}

  FoundVariable var;
  IntRange bounds;
};

// Of a call such as int_le(x, y), by the bounds of its sides.
[[gnu::always_inline]] inline Truth truth_of_comparison(Primitive primitive, IntRange left,
                                                        IntRange right) {
  using enum Primitive;
  if (primitive == IntLe || primitive == IntLeReif)
    return left.max <= right.min || right.max < left.min ? known(left.max <= right.min)
                                                         : Truth::Open;
  if (primitive == IntLt || primitive == IntLtReif)
    return left.max < right.min || right.max <= left.min ? known(left.max < right.min)
                                                         : Truth::Open;
  // Two fixed sides come first, since it is hard to predict how they compare.
  if (left.min == left.max && right.min == right.max)
    return known((left.min == right.min) == (primitive == IntEqReif));
  return left.max < right.min || right.max < left.min ? known(primitive != IntEqReif) : Truth::Open;
}

// For one whose bounds leave it open. Against a constant, there is seldom anything to do.
[[gnu::noinline]] void revise_open_comparison(Workspace& space, ConstraintId id,
                                              const ConstraintRecord& record) {
  const auto sides = space.store.arguments_of(record);
  const VariableRecord& tested = space.store.record(sides[sides[0].is_var() ? 0 : 1].var());
  if ((sides[0].is_var() && sides[1].is_var()) || tested.is_alias || tested.holes != no_link ||
      space.has_fixed_truth(record)) {
    revise_relation(space, id, record);
  }
}

}  // namespace

[[gnu::flatten]] bool decide_comparison(Workspace& space, ConstraintId id,
                                        const ConstraintRecord& record) {
  const auto arguments = space.store.arguments_of(record);
  const Side left(space.store, arguments[0]);
  const Side right(space.store, arguments[1]);
  const Truth truth = truth_of_comparison(record.primitive, left.bounds, right.bounds);
  if (truth == Truth::Open) return false;
  if (record.reification == Reification::None) {
    space.remove_primitive(id, record, left.var, right.var, {});
    if (truth == Truth::False) space.fail();
  } else {
    const FoundVariable boolean = space.store.find(arguments[2].var());
    space.remove_primitive(id, record, left.var, right.var, boolean);
    space.fix(boolean, truth == Truth::True ? 1 : 0);
  }
  return true;
}

void revise_linear(Workspace& space, ConstraintId id, const ConstraintRecord& record) {
  if (is_comparison(record.primitive)) {
    if (!decide_comparison(space, id, record)) revise_open_comparison(space, id, record);
  } else if (record.reification == Reification::None && record.defined.valid()) {
    revise_definition(space, id, record);
  } else {
    revise_relation(space, id, record);
  }
}

}  // namespace nanozinc::engine
