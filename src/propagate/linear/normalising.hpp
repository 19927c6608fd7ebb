// Brings the terms of a linear request on integers into their normal form.
#pragma once

#include "propagate/linear/linear_form.hpp"
#include "propagate/short_sort.hpp"

namespace nanozinc::engine {

inline constexpr std::size_t longest_inlined = 64;

/// Sorts the terms by variable, with each variable once and no coefficient 0.
void merge_terms(IntTerms& terms);

/// Puts the sums that unnamed variables stand for in their place, unless numbers would get large.
void inline_definitions(Workspace& space, LinearForm& form, std::size_t longest);

/// False if the two sides cannot be equal, since only one is a multiple of the common factor.
bool divide_by_common_factor(LinearForm& form);

[[gnu::always_inline]] inline void sort_terms(IntTerms& terms) {
  short_sort(std::span(terms),
             [](const auto& left, const auto& right) { return left.var < right.var; });
}

[[gnu::always_inline]] inline bool is_unnamed_sum(const Store& store, const VariableRecord& var) {
  return var.definition.valid() && !var.pinned &&
         store.primitive_of(var.definition) == Primitive::IntLinEq;
}

inline bool has_32_bits(Int number) { return number == static_cast<std::int32_t>(number); }

/// Fills the form with the open terms, merged. Most requests are plain: their numbers are small, no
/// variable repeats or is an unnamed sum, and a coefficient is 1 or -1. They need no further
/// normalising, and get their range in the same pass.
[[gnu::always_inline]] inline bool gather_plainly(const Store& store,
                                                  std::span<const LinearTerm<Int>> terms,
                                                  LinearForm& form, SumRange& range) {
  LinearTerm<Int>* const first = form.terms.refill(terms.size());
  LinearTerm<Int>* next = first;
  bool is_plain = true;
  bool has_unit = false;
  IntRange sum{0, 0};
  for (auto [coefficient, id] : terms) {
    const VariableRecord* var = &store.record(id);
    if (var->alias_of.valid()) [[unlikely]] {
      id = store.representative(id);
      var = &store.record(id);
    }
    if (var->min == var->max) {
      form.bound = add_product(form.bound, coefficient, -var->min);
      continue;
    }
    *next++ = {coefficient, id};
    if (coefficient == 0 || !has_32_bits(coefficient) || !has_32_bits(var->min) ||
        !has_32_bits(var->max) || is_unnamed_sum(store, *var)) [[unlikely]] {
      is_plain = false;
      continue;
    }
    has_unit |= coefficient == 1 || coefficient == -1;
    const Int at_min = coefficient * var->min;
    const Int at_max = coefficient * var->max;
    if (__builtin_add_overflow(sum.min, std::min(at_min, at_max), &sum.min) ||
        __builtin_add_overflow(sum.max, std::max(at_min, at_max), &sum.max)) [[unlikely]] {
      is_plain = false;
    }
  }
  form.terms.truncate(static_cast<std::size_t>(next - first));
  range = {{sum.min}, {sum.max}};
  sort_terms(form.terms);
  const auto share_variable = [](const auto& left, const auto& right) {
    return left.var == right.var;
  };
  if (is_plain && std::adjacent_find(first, next, share_variable) == next) return has_unit;
  merge_terms(form.terms);
  return false;
}

}  // namespace nanozinc::engine
