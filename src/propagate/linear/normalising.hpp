// Brings the terms of a linear request on integers into their normal form.
#pragma once

#include <array>

#include "propagate/linear/linear_form.hpp"

namespace nanozinc::engine {

inline constexpr std::size_t longest_inlined = 64;

/// Fills the form with the open terms: sorted by variable, with each once and no coefficient 0.
void gather_terms(const Store& store, std::span<const LinearTerm<Int>> terms, LinearForm& form);

/// Puts the sums that unnamed variables stand for in their place, unless numbers would get large.
void inline_definitions(Workspace& space, LinearForm& form, std::size_t longest);

/// False if the two sides cannot be equal, since only one is a multiple of the common factor.
bool divide_by_common_factor(LinearForm& form);

/// Sorts them by variable. False if one repeats.
[[gnu::noinline]] bool sort_distinct_terms(std::span<LinearTerm<Int>> terms);

[[gnu::always_inline]] inline bool is_unnamed_sum(const Store& store, const VariableRecord& var) {
  return var.definition.valid() && !var.pinned &&
         store.primitive_of(var.definition) == Primitive::IntLinEq;
}

/// Most sums are plain: their numbers are small, and no variable repeats or is an unnamed sum. One
/// pass then finds their open terms and their range.
struct PlainSum {
  /// For an open variable. False if the sum is not plain.
  [[gnu::always_inline]] bool add(const Store& store, Int coefficient, const VariableRecord& var) {
    has_unit |= coefficient == 1 || coefficient == -1;
    if (coefficient == 0 || !range.add(coefficient, var) || is_unnamed_sum(store, var))
        [[unlikely]] {
      return false;
    }
    return true;
  }

  /// Sorts the terms where they lie. False also if one is fixed.
  template <std::size_t count>
  [[gnu::always_inline]] bool gather(const Store& store,
                                     std::array<LinearTerm<Int>, count>& terms) {
#pragma GCC unroll 4
    for (auto& [coefficient, id] : terms) {
      const VariableRecord& var = store.record(id);
      if (var.is_alias || var.min == var.max || !add(store, coefficient, var)) [[unlikely]] {
        return false;
      }
    }
#pragma GCC unroll 4
    for (std::size_t next = 1; next < count; ++next) {
#pragma GCC unroll 4
      for (std::size_t i = next; i > 0; --i) {
        if (terms[i - 1].var < terms[i].var) break;
        if (terms[i - 1].var == terms[i].var) return false;
        std::swap(terms[i - 1].coefficient, terms[i].coefficient);
        std::swap(terms[i - 1].var, terms[i].var);
      }
    }
    return true;
  }

  /// Fills `open` with the open terms, sorted.
  [[gnu::always_inline]] bool gather(const Store& store, std::span<const LinearTerm<Int>> given,
                                     IntTerms& open) {
    LinearTerm<Int>* next = open.refill(given.size());
    for (const auto [coefficient, id] : given) {
      const FoundVariable var = store.find(id);
      if (var->min != var->max) {
        if (!add(store, coefficient, *var)) return false;
        *next++ = {coefficient, var.id};
      } else if (!have_32_bits(coefficient, var->min) ||
                 __builtin_add_overflow(constant, coefficient * var->min, &constant)) {
        return false;
      }
    }
    open.truncate(static_cast<std::size_t>(next - open.data()));
    return open.size() < 2 || sort_distinct_terms(open);
  }

  /// Of the open terms.
  SmallRange range;
  /// What the fixed ones add up to.
  Int constant = 0;
  /// With a coefficient of 1 or -1, there is no common factor.
  bool has_unit = false;
};

}  // namespace nanozinc::engine
