// Requests for linear constraints and linear definitions on integers.
#include "propagate/linear/normalising.hpp"
#include "propagate/linear/stored_sums.hpp"
#include "propagate/linear/unary.hpp"

namespace nanozinc::engine {
namespace {

bool is_unification(std::span<const LinearTerm<Int>> terms, Relation relation, Wide bound) {
  return relation == Relation::Equal && bound == 0 && is_difference(terms);
}

// For terms in normal form, whose truth is open. An equation starts with a plus by now.
template <std::size_t count>
Literal request_sum(Workspace& space, TermSpan<count> terms, Relation relation, Int bound,
                    Context context) {
  if (context != Context::Root || !is_unification(terms, relation, bound))
    return find_or_add_sum(space, terms, relation, bound, context);
  space.unify(terms[0].var, terms[1].var);
  return space.posted();
}

[[gnu::noinline, gnu::flatten]] Literal request_any_sum(Workspace& space,
                                                        std::span<const LinearTerm<Int>> terms,
                                                        Relation relation, Int bound,
                                                        Context context) {
  return request_sum(space, terms, relation, bound, context);
}

Literal request_unary(Workspace& space, FoundVariable var, Int sign, Relation relation, Int bound,
                      Context context) {
  return compare_with_constant(space, var, unary_test(sign, relation), sign * bound, context);
}

// The form is normal, but for the sign of an equation.
[[gnu::always_inline]] inline Literal request_form(Workspace& space, LinearForm form,
                                                   SumRange range, Context context) {
  if (const Truth truth = known_truth(space.store, form, range); truth != Truth::Open)
    return space.answer(Literal::constant(truth == Truth::True), context);
  const Relation relation = form.relation;
  const auto [sign, first] = form.terms[0];
  if (form.terms.size() == 1)
    return request_unary(space, space.store.find(first), sign, relation, fit(form.bound), context);
  if (relation != Relation::LessEqual && sign < 0) {
    form.flip_signs();
    range = range.mirrored();
  }
  const Literal truth = request_any_sum(space, form.terms, relation, fit(form.bound), context);
  if (context != Context::Root || is_unification(form.terms, relation, form.bound)) return truth;
  if (range.min.unbounded > 1) space.cycle_suspects.push_back(first);
  infer_bounds(space, form, range);
  return space.posted();
}

// Takes any terms. The relation is not Relation::Less.
[[gnu::noinline]] Literal normalise_and_request(Workspace& space,
                                                std::span<const LinearTerm<Int>> terms,
                                                Relation relation, Wide bound, Context context) {
  const bool root = context == Context::Root;
  LinearForm form{space.int_terms.request, relation, bound};
  gather_terms(space.store, terms, form);
  // At the root, a domain or an alias says it for less than a copy of a sum does.
  if (!root || !is_unification(form.terms, relation, form.bound))
    inline_definitions(space, form, root && form.terms.size() == 1 ? 1 : longest_inlined);
  if (!divide_by_common_factor(form))
    return space.answer(Literal::constant(relation == Relation::NotEqual), context);
  return request_form(space, form, range_of(space.store, form.terms), context);
}

// The relation is not Relation::Less.
[[gnu::noinline]] Literal request_terms(Workspace& space, std::span<const LinearTerm<Int>> terms,
                                        Relation relation, Int bound, Context context) {
  PlainSum sum;
  IntTerms& open = space.int_terms.request;
  if (!sum.gather(space.store, terms, open) || !(sum.has_unit || open.empty()))
    return normalise_and_request(space, terms, relation, bound, context);
  return request_form(space, {open, relation, Wide{bound} - sum.constant}, SumRange::of(sum.range),
                      context);
}

[[gnu::noinline]] Literal request_term(Workspace& space, LinearTerm<Int> term, Relation relation,
                                       Int bound, Context context) {
  return normalise_and_request(space, {&term, 1}, relation, bound, context);
}

// The same for so many terms, which stay in processor registers if all goes as usual.
template <std::size_t count>
[[gnu::noinline, gnu::flatten]] Literal request_few_terms(Workspace& space,
                                                          const LinearTerm<Int>* given,
                                                          Relation relation, Int bound,
                                                          Context context) {
  std::array<LinearTerm<Int>, count> terms;
  for (std::size_t i = 0; i < count; ++i) terms[i] = {given[i].coefficient, given[i].var};
  PlainSum sum;
  if (!sum.gather(space.store, terms) || !sum.has_unit || !have_32_bits(bound)) [[unlikely]] {
    return request_terms(space, {given, count}, relation, bound, context);
  }
  if (const Truth truth = sum.range.truth(relation, bound); truth != Truth::Open) [[unlikely]] {
    return space.answer(Literal::constant(truth == Truth::True), context);
  }
  if (context == Context::Root && sum.range.may_narrow(relation, bound))
    return request_terms(space, {given, count}, relation, bound, context);
  if (relation != Relation::LessEqual && terms[0].coefficient < 0) {
    for (LinearTerm<Int>& term : terms) term.coefficient = -term.coefficient;
    bound = -bound;
  }
  return request_sum(space, TermSpan<count>(terms), relation, bound, context);
}

// The terms are in normal form, and their sum plus the constant lies in the range.
[[gnu::flatten]] Term request_value(Workspace& space, IntTerms& buffer, Int constant,
                                    IntRange range) {
  Store& store = space.store;
  std::span<const LinearTerm<Int>> terms = buffer;
  const SumKey key(terms[0].coefficient, Relation::Equal, -constant);
  const CallKey call_key{~key.hash(terms), terms.back().var};
  const ConstraintId found = space.calls.find(call_key, [&](ConstraintId id) {
    const auto arguments = store.arguments_of(id);
    return store.primitive_of(id) == Primitive::IntLinEq &&
           store.int_of(arguments[2]) == -constant && has_terms(store, arguments, terms, 1, 1) &&
           store.int_of(store.elements_of(arguments[0]).back()) == -1;
  });
  if (found.valid()) {
    ++space.counts.cse_hits;
    return space.value_of(store.elements_of(store.arguments_of(found)[1]).back());
  }
  const VarId result = space.new_int(range);
  *buffer.extend(1) = {-1, result};
  terms = buffer;
  const LinearTerm<Int>* next = terms.data();
  const Term arguments[] = {space.coefficient_arrays.find_or_make(store, terms),
                            store.make_watched_array(
                                terms.size() - 1, [&] { return next++->var; }, result),
                            store.make_int(-constant)};
  return space.define_sum(call_key, arguments, result, terms.size());
}

}  // namespace

Literal compare(Workspace& space, LinearTerm<Int> term, Relation relation, Int bound,
                Context context) {
  if (relation == Relation::Less) {
    relation = Relation::LessEqual;
    --bound;
  }
  const FoundVariable var = space.store.find(term.var);
  if (bound == -infinity || is_unnamed_sum(space.store, *var)) [[unlikely]] {
    return request_term(space, term, relation, bound, context);
  }
  return request_unary(space, var, term.coefficient, relation, bound, context);
}

Literal fix(Workspace& space, VarId given, Int value) {
  const FoundVariable var = space.store.find(given);
  if (is_unnamed_sum(space.store, *var)) [[unlikely]] {
    return request_term(space, {1, var.id}, Relation::Equal, value, Context::Root);
  }
  space.fix(var, value);
  return space.posted();
}

Literal linear(Workspace& space, std::span<const LinearTerm<Int>> terms, Relation relation,
               Int bound, Context context) {
  if (terms.size() == 1 && std::abs(terms[0].coefficient) == 1)
    return compare(space, {terms[0].coefficient, terms[0].var}, relation, bound, context);
  if (relation == Relation::Less) {
    relation = Relation::LessEqual;
    --bound;
  }
  if (terms.size() == 2) return request_few_terms<2>(space, terms.data(), relation, bound, context);
  if (terms.size() == 3) return request_few_terms<3>(space, terms.data(), relation, bound, context);
  return request_terms(space, terms, relation, bound, context);
}

Literal wide_linear(Workspace& space, std::span<const LinearTerm<Int>> terms, Relation relation,
                    Wide bound, Context context) {
  if (bound > -infinity && bound < infinity)
    return linear(space, terms, relation, static_cast<Int>(bound), context);
  const bool is_strict = relation == Relation::Less;
  return normalise_and_request(space, terms, is_strict ? Relation::LessEqual : relation,
                               bound - (is_strict ? 1 : 0), context);
}

Term linear_value(Workspace& space, std::span<const LinearTerm<Int>> terms, Wide constant) {
  LinearForm form{space.int_terms.request, Relation::Equal, -constant};
  const auto is_variable = [&] {
    return form.terms.size() == 1 && form.terms[0].coefficient == 1 && form.bound == 0;
  };
  PlainSum sum;
  const bool is_plain = sum.gather(space.store, terms, form.terms);
  if (is_plain) {
    form.bound -= sum.constant;
  } else {
    gather_terms(space.store, terms, form);
    if (!is_variable()) inline_definitions(space, form, longest_inlined);
  }
  if (form.terms.empty()) return space.store.make_int(fit(-form.bound));
  if (is_variable()) return Term(form.terms[0].var);
  const Int shift = fit(-form.bound);
  const IntRange range = is_plain ? SumRange::of(sum.range).shifted(shift)
                                  : range_of(space.store, form.terms).shifted(shift);
  return request_value(space, form.terms, shift, range);
}

}  // namespace nanozinc::engine
