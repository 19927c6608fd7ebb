// Linear constraints and linear definitions on integers.
#include "propagate/linear/normalising.hpp"

namespace nanozinc::engine {
namespace {

// What the domains say about the form.
[[gnu::always_inline]] inline std::optional<bool> known_truth(const Store& store,
                                                              const LinearForm& form,
                                                              const SumRange& range) {
  const bool above = range.min.unbounded == 0 && range.min.total > form.bound;
  if (form.relation == Relation::LessEqual) {
    if (above) return false;
    if (range.max.unbounded == 0 && range.max.total <= form.bound) return true;
    return std::nullopt;
  }
  bool differs = above || (range.max.unbounded == 0 && range.max.total < form.bound);
  if (!differs && form.terms.size() == 1 && std::abs(form.terms[0].coefficient) == 1) {
    differs = !store.contains(form.terms[0].var, form.terms[0].coefficient * fit(form.bound));
  }
  if (!differs && !form.terms.empty()) return std::nullopt;
  return differs == (form.relation == Relation::NotEqual);
}

// A form and its negation have one key: an equation, or an inequality that starts with a plus.
struct Key {
  Key(std::span<const LinearTerm<Int>> terms, Relation relation, Int given_bound)
      : terms(terms),
        is_equation(relation != Relation::LessEqual),
        sign(terms[0].coefficient > 0 ? 1 : -1),
        negated(is_equation ? relation == Relation::NotEqual : sign < 0),
        bound(sign * given_bound - (!is_equation && sign < 0 ? 1 : 0)) {}
  explicit Key(const LinearForm& form) : Key(form.terms, form.relation, fit(form.bound)) {}

  [[gnu::always_inline]] std::uint32_t hash() const {
    Hasher hasher;
    hasher.add(bound);
    for (const LinearTerm<Int>& term : terms) {
      hasher.add((Int{term.var.index()} << 32 | (is_equation ? 1 : 0)) ^ (sign * term.coefficient));
    }
    return hasher.hash() + (is_equation ? 1 : 0);
  }

  /// Whether the other is its negation. No value if it is neither that nor the same.
  [[gnu::always_inline]] std::optional<bool> opposes(const Key& other) const {
    if (is_equation != other.is_equation || bound != other.bound ||
        terms.size() != other.terms.size()) {
      return std::nullopt;
    }
    for (std::size_t i = 0; i < other.terms.size(); ++i) {
      if (terms[i].var != other.terms[i].var ||
          sign * terms[i].coefficient != other.sign * other.terms[i].coefficient) {
        return std::nullopt;
      }
    }
    return negated != other.negated;
  }

  std::span<const LinearTerm<Int>> terms;
  bool is_equation;
  Int sign;
  bool negated;
  Int bound;
};

[[gnu::always_inline]] inline Literal find_or_add(Workspace& space, const LinearForm& form,
                                                  Context context) {
  const Key key(form);
  // The variables of a comparison mostly have many.
  const CallKey call_key{key.hash(), form.terms.size() > 2 ? form.terms.back().var : VarId()};
  const Twin twin = space.find_twin(call_key, [&](ConstraintId id) -> std::optional<bool> {
    const ConstraintRecord& record = space.store.record(id);
    if (!is_int_linear(record.primitive)) return std::nullopt;
    // A linear definition may go, so it cannot stand for a constraint that must stay.
    if (record.reification == Reification::None && record.defined.valid()) return std::nullopt;
    if (space.store.arguments_of(record)[0].kind() == Term::Kind::Array) {
      return key.opposes(Key(decode(space.store, id, space.int_terms.stored)));
    }
    const Comparison stored(space.store, record);
    const LinearTerm<Int> terms[] = {{stored.sign, stored.first}, {-stored.sign, stored.second}};
    return key.opposes(
        Key({terms, stored.second.valid() ? 2U : 1U}, relation_of(record.primitive), stored.bound));
  });
  if (const auto known = space.reuse(twin, context)) return *known;
  return encode(space, form, call_key, context);
}

Literal post_unary(Workspace& space, const LinearForm& form) {
  const auto [sign, var] = form.terms[0];
  const Int value = sign * fit(form.bound);
  if (form.relation == Relation::NotEqual) {
    space.exclude(var, value);
  } else if (form.relation == Relation::Equal) {
    space.narrow(var, IntRange{value, value});
  } else {
    space.narrow(var, sign > 0 ? IntRange{-infinity, value} : IntRange{value, infinity});
  }
  return space.posted();
}

// Every open test of a variable with two neighbouring values is a test for the upper one.
Literal reify_unary(Workspace& space, LinearForm& form, Context context) {
  const auto [sign, var] = form.terms[0];
  const VariableRecord& record = space.store.record(var);
  if (Wide{record.max} - record.min == 1) {
    const bool is_upper =
        form.relation == Relation::LessEqual
            ? sign < 0
            : (sign * form.bound == record.max) == (form.relation == Relation::Equal);
    if (record.definition.valid() &&
        space.store.primitive_of(record.definition) == Primitive::BoolToInt) {
      const Literal literal = space.literal_of(space.store.arguments_of(record.definition)[0]);
      return is_upper ? literal : !literal;
    }
    form.terms[0].coefficient = 1;
    form.relation = is_upper ? Relation::Equal : Relation::NotEqual;
    form.bound = record.max;
  }
  return find_or_add(space, form, context);
}

bool is_unification(const LinearForm& form) {
  return form.relation == Relation::Equal && form.bound == 0 && form.is_difference();
}

Literal post_form(Workspace& space, const LinearForm& form, const SumRange& range) {
  if (form.terms.size() == 1) return post_unary(space, form);
  if (is_unification(form)) {
    space.unify(form.terms[0].var, form.terms[1].var);
    return space.posted();
  }
  find_or_add(space, form, Context::Root);
  if (range.min.unbounded > 1) space.cycle_suspects.push_back(form.terms[0].var);
  infer_bounds(space, form, range);
  return space.posted();
}

// A comparison of one variable with a constant is the commonest request, and needs few of the
// general steps. No value means that it is another.
std::optional<Literal> compare_with_constant(Workspace& space, LinearTerm<Int> term,
                                             Relation relation, Wide bound, Context context) {
  const VariableRecord& var = space.store.record(term.var);
  if (std::abs(term.coefficient) != 1 || var.alias_of.valid() || var.min == var.max ||
      bound <= -infinity || bound >= infinity || is_unnamed_sum(space.store, var)) {
    return std::nullopt;
  }
  const Int value = term.coefficient * static_cast<Int>(bound);
  if (relation != Relation::LessEqual) {
    if (!space.store.contains(term.var, value))
      return space.answer(Literal::constant(relation == Relation::NotEqual), context);
    term.coefficient = 1;
  } else if (term.coefficient > 0 ? value < var.min : value > var.max) {
    return space.answer(Literal::constant(false), context);
  } else if (term.coefficient > 0 ? value >= var.max : value <= var.min) {
    return space.answer(Literal::constant(true), context);
  }
  *space.int_terms.request.refill(1) = term;
  LinearForm form{space.int_terms.request, relation, term.coefficient * value};
  return context == Context::Root ? post_unary(space, form) : reify_unary(space, form, context);
}

// Keeps the open terms, on their representatives. True if the constraint is worth stating anew.
bool drop_fixed_terms(Workspace& space, LinearForm& form) {
  const std::size_t stored = form.terms.size();
  std::size_t open = 0;
  bool has_alias = false;
  for (LinearTerm<Int> term : form.terms) {
    const VarId var = space.store.representative(term.var);
    const VariableRecord& record = space.store.record(var);
    if (record.min == record.max) {
      form.bound = add_product(form.bound, term.coefficient, -record.min);
    } else {
      has_alias = has_alias || var != term.var;
      form.terms[open++] = {term.coefficient, var};
    }
  }
  form.terms.truncate(open);
  space.work += stored;
  const std::size_t special = form.relation == Relation::LessEqual ? 1 : 2;
  return (open < stored && open <= special) || has_halved(open, stored) ||
         (has_alias && stored <= longest_rekeyed);
}

// A comparison of two terms is mostly woken because both are fixed by now.
std::optional<bool> truth_of_fixed_sides(const Store& store, ConstraintId id) {
  const auto sides = store.arguments_of(id);
  const Term left = store.resolve(sides[0]);
  if (left.kind() != Term::Kind::Int) return std::nullopt;
  const Term right = store.resolve(sides[1]);
  if (right.kind() != Term::Kind::Int) return std::nullopt;
  using enum Primitive;
  switch (store.primitive_of(id)) {
    case IntEqReif: return left == right;
    case IntNe:
    case IntNeReif: return left != right;
    case IntLe:
    case IntLeReif: return left.payload() <= right.payload();
    default: return left.payload() < right.payload();
  }
}

// The form is sum(terms) - result = bound.
void revise_definition(Workspace& space, ConstraintId id, LinearForm& form) {
  const VarId result = space.store.representative(form.terms.back().var);
  form.terms.truncate(form.terms.size() - 1);
  const bool stale = drop_fixed_terms(space, form);
  if (space.store.is_fixed(result)) {
    space.remove(id);
    linear(space, form.terms, Relation::Equal, form.bound + space.store.bounds(result).min,
           Context::Root);
  } else if (stale) {
    space.recompute(id, result, [&] { return linear_value(space, form.terms, -form.bound); });
  } else {
    space.narrow_result(id, result, range_of(space.store, form.terms).shifted(-form.bound));
    if (!space.store.is_live(id) || !space.binds(id)) return;
    form.terms.push_back({-1, result});
    infer_bounds(space, form, range_of(space.store, form.terms));
  }
}

}  // namespace

Literal linear(Workspace& space, std::span<const LinearTerm<Int>> terms, Relation relation,
               Wide bound, Context context) {
  if (relation == Relation::Less) {
    relation = Relation::LessEqual;
    --bound;
  }
  if (terms.size() == 1) {
    if (const auto truth = compare_with_constant(space, terms[0], relation, bound, context))
      return *truth;
  }
  const bool root = context == Context::Root;
  LinearForm form{space.int_terms.request, relation, bound};
  SumRange range;
  if (!gather_plainly(space.store, terms, form, range)) {
    // At the root, a domain or an alias says it for less than a copy of a sum does.
    if (!root || !is_unification(form)) {
      inline_definitions(space, form, root && form.terms.size() == 1 ? 1 : longest_inlined);
    }
    if (!divide_by_common_factor(form)) {
      return space.answer(Literal::constant(form.relation == Relation::NotEqual), context);
    }
    range = range_of(space.store, form.terms);
  }
  if (const auto truth = known_truth(space.store, form, range)) {
    return space.answer(Literal::constant(*truth), context);
  }
  if (form.relation != Relation::LessEqual && form.terms[0].coefficient < 0) {
    form.flip_signs();
    range = {{-range.max.total, range.max.unbounded}, {-range.min.total, range.min.unbounded}};
  }
  if (root) return post_form(space, form, range);
  return form.terms.size() == 1 ? reify_unary(space, form, context)
                                : find_or_add(space, form, context);
}

Term linear_value(Workspace& space, std::span<const LinearTerm<Int>> terms, Wide constant) {
  Store& store = space.store;
  LinearForm form{space.int_terms.request, Relation::Equal, -constant};
  SumRange range;
  const bool is_plain = gather_plainly(store, terms, form, range);
  const auto is_variable = [&] {
    return form.terms.size() == 1 && form.terms[0].coefficient == 1 && form.bound == 0;
  };
  if (!is_plain && !is_variable()) inline_definitions(space, form, longest_inlined);
  if (form.terms.empty()) return store.make_int(fit(-form.bound));
  if (is_variable()) return Term(form.terms[0].var);

  const Int bound = fit(form.bound);
  const CallKey call_key{~Key(form).hash(), form.terms.back().var};
  const ConstraintId found = space.calls.find(call_key, [&](ConstraintId id) {
    if (store.primitive_of(id) != Primitive::IntLinEq) return false;
    const LinearForm stored = decode(store, id, space.int_terms.stored);
    const auto same = [](const LinearTerm<Int>& left, const LinearTerm<Int>& right) {
      return left.var == right.var && left.coefficient == right.coefficient;
    };
    return stored.bound == bound && stored.terms.back().coefficient == -1 &&
           std::equal(form.terms.begin(), form.terms.end(), stored.terms.begin(),
                      stored.terms.end() - 1, same);
  });
  if (found.valid()) {
    ++space.counts.cse_hits;
    return space.value_of(store.elements_of(store.arguments_of(found)[1]).back());
  }
  if (!is_plain) range = range_of(store, form.terms);
  const VarId result = space.new_int(range.shifted(-form.bound));
  form.terms.push_back({-1, result});
  const auto [coefficients, variables] = make_arrays(space, form.terms);
  const Term arguments[] = {coefficients, variables, store.make_int(bound)};
  space.add_definition(Primitive::IntLinEq, call_key, result, arguments);
  return Term(result);
}

void revise_linear(Workspace& space, ConstraintId id) {
  if (const auto truth = truth_of_fixed_sides(space.store, id)) return space.decide(id, *truth);
  const ConstraintRecord& record = space.store.record(id);
  const bool root = record.reification == Reification::None;
  LinearForm form = decode(space.store, id, space.int_terms.revised);
  if (root && record.defined.valid()) return revise_definition(space, id, form);

  const bool stale = drop_fixed_terms(space, form);
  const SumRange range = range_of(space.store, form.terms);
  if (const auto truth = known_truth(space.store, form, range)) return space.decide(id, *truth);
  if (stale || space.has_fixed_truth(id)) {
    space.restate(id, [&](Context context, bool negated) {
      if (negated) form.negate();
      return linear(space, form.terms, form.relation, form.bound, context);
    });
  } else if (root) {
    infer_bounds(space, form, range);
  }
}

}  // namespace nanozinc::engine
