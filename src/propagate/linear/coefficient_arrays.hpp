// A loop makes many sums with the same few coefficients, so the latest arrays are kept at hand.
#pragma once

#include <array>
#include <span>

#include "propagate/builder.hpp"

namespace nanozinc::engine {

class CoefficientArrays {
 public:
  template <std::size_t count>
  [[gnu::always_inline]] Term find_or_make(Store& store,
                                           std::span<const LinearTerm<Int>, count> terms) {
    const std::uint64_t key = packed(terms);
    if (key == 0) return make(store, terms);
    Recent& recent = recent_[key * 0x9E3779B97F4A7C15ULL >> (64 - bits_of_a_place)];
    if (recent.key != key || recent.age != age_) recent = {key, age_, make(store, terms)};
    return recent.array;
  }

  /// For a pop, which may take the arrays away.
  void forget() { ++age_; }

 private:
  static constexpr int bits_of_a_place = 5;

  struct Recent {
    std::uint64_t key = 0;
    std::uint64_t age = 0;
    Term array;
  };

  /// A byte for each coefficient under a leading 1, or 0 if they do not fit.
  static std::uint64_t packed(std::span<const LinearTerm<Int>> terms) {
    if (terms.size() >= sizeof(std::uint64_t)) return 0;
    std::uint64_t key = 1;
    for (const LinearTerm<Int>& term : terms) {
      if (term.coefficient < INT8_MIN || term.coefficient > INT8_MAX) return 0;
      key = key << 8U | static_cast<std::uint8_t>(term.coefficient);
    }
    return key;
  }

  [[gnu::always_inline]] Term make(Store& store, std::span<const LinearTerm<Int>> terms) {
    Term* next = elements_.refill(terms.size());
    for (const LinearTerm<Int>& term : terms) *next++ = store.make_int(term.coefficient);
    return store.make_array(elements_);
  }

  std::array<Recent, 1U << bits_of_a_place> recent_;
  std::uint64_t age_ = 0;
  Arena<Term> elements_;
};

}  // namespace nanozinc::engine
