#include "propagate/linear/normalising.hpp"

#include <numeric>

#include "propagate/short_sort.hpp"

namespace nanozinc::engine {
namespace {

// Adds a term on the representative, or moves it to the bound if the variable is fixed.
[[gnu::always_inline]] inline void gather(const Store& store, LinearForm& form,
                                          LinearTerm<Int> term) {
  const FoundVariable var = store.find(term.var);
  if (var->min == var->max) {
    form.bound = add_product(form.bound, term.coefficient, -var->min);
  } else {
    *form.terms.extend(1) = {term.coefficient, var.id};
  }
}

// The number of terms that the variable is a sum of; 0 if it is better left as it is.
std::size_t inlined_length(const Workspace& space, VarId var) {
  const VariableRecord& record = space.store.record(var);
  if (!is_unnamed_sum(space.store, record)) return 0;
  const std::size_t length =
      space.store.elements_of(space.store.arguments_of(record.definition)[0]).size() - 1;
  return length == 1 || (length <= longest_inlined && space.is_only_defined(var)) ? length : 0;
}

void merge_terms(IntTerms& terms) {
  sort_distinct_terms(terms);
  std::size_t kept = 0;
  for (std::size_t i = 0; i < terms.size();) {
    const VarId var = terms[i].var;
    Wide coefficient = 0;
    for (; i < terms.size() && terms[i].var == var; ++i) coefficient += terms[i].coefficient;
    if (coefficient != 0) terms[kept++] = {fit(coefficient), var};
  }
  terms.truncate(kept);
}

}  // namespace

bool sort_distinct_terms(std::span<LinearTerm<Int>> terms) {
  const auto are_unordered = [](const auto& left, const auto& right) {
    return left.var >= right.var;
  };
  if (terms.size() > longest_sorted_by_insertion) {
    long_sort(terms, [](const auto& left, const auto& right) { return left.var < right.var; });
  } else {
    for (std::size_t next = 1; next < terms.size(); ++next) {
      // By parts, since reading a term whole just after it was written stalls the processor.
      const auto [coefficient, var] = terms[next];
      std::size_t i = next;
      for (; i > 0 && var < terms[i - 1].var; --i)
        terms[i] = {terms[i - 1].coefficient, terms[i - 1].var};
      terms[i] = {coefficient, var};
    }
  }
  return std::ranges::adjacent_find(terms, are_unordered) == terms.end();
}

void gather_terms(const Store& store, std::span<const LinearTerm<Int>> terms, LinearForm& form) {
  form.terms.clear();
  for (const LinearTerm<Int>& term : terms) gather(store, form, term);
  merge_terms(form.terms);
}

void inline_definitions(Workspace& space, LinearForm& form, std::size_t longest) {
  const auto is_small = [](Wide number) { return number > -INT32_MAX && number < INT32_MAX; };
  bool changed = false;
  for (std::size_t i = 0, given = form.terms.size(); i < given; ++i) {
    const LinearTerm<Int> outer = form.terms[i];
    const std::size_t length = inlined_length(space, outer.var);
    if (length == 0 || length > longest) continue;
    const LinearForm inner =
        decode(space.store, space.store.definition_of(outer.var), space.int_terms.stored);
    const auto scales = [&](const auto& term) {
      return is_small(Wide{term.coefficient} * outer.coefficient);
    };
    if (!is_small(inner.bound * outer.coefficient) ||
        !std::all_of(inner.terms.begin(), inner.terms.end(), scales)) {
      continue;
    }
    for (const LinearTerm<Int>& term : inner.terms.from(0).first(length)) {
      gather(space.store, form, {term.coefficient * outer.coefficient, term.var});
    }
    form.bound += inner.bound * outer.coefficient;
    form.terms[i].coefficient = 0;
    changed = true;
  }
  if (changed) merge_terms(form.terms);
}

bool divide_by_common_factor(LinearForm& form) {
  Int factor = 0;
  for (const LinearTerm<Int>& term : form.terms) {
    factor = std::abs(term.coefficient) == 1 ? 1 : std::gcd(factor, term.coefficient);
    if (factor == 1) return true;
  }
  if (factor == 0) return true;
  if (form.relation != Relation::LessEqual && form.bound % factor != 0) return false;
  for (LinearTerm<Int>& term : form.terms) term.coefficient /= factor;
  form.bound = floor_divide<Wide>(form.bound, factor);
  return true;
}

}  // namespace nanozinc::engine
