// Integer arithmetic: checked for parameters, saturating for bounds.
#pragma once

#include <cstdint>

namespace nanozinc::engine {

using Int = std::int64_t;

/// Stands for "no bound". `-infinity` is its negation, so negating never overflows.
inline constexpr Int infinity = INT64_MAX;

constexpr bool is_finite(Int value) { return value > -infinity && value < infinity; }

/// No sum or product of two such numbers overflows.
template <typename... Ints>
constexpr bool have_32_bits(Ints... numbers) {
  return ((numbers == static_cast<std::int32_t>(numbers)) && ...);
}

/// Throws an EvaluationError that shows the operation.
[[noreturn]] void report_overflow(Int left, const char* operation, Int right);

inline Int checked_add(Int left, Int right) {
  Int sum = 0;
  if (__builtin_add_overflow(left, right, &sum)) report_overflow(left, "+", right);
  return sum;
}

inline Int checked_subtract(Int left, Int right) {
  Int difference = 0;
  if (__builtin_sub_overflow(left, right, &difference)) report_overflow(left, "-", right);
  return difference;
}

inline Int checked_multiply(Int left, Int right) {
  Int product = 0;
  if (__builtin_mul_overflow(left, right, &product)) report_overflow(left, "*", right);
  return product;
}

/// An infinite operand gives itself; the left one wins when both are.
constexpr Int saturating_add(Int left, Int right) {
  if (!is_finite(left)) return left;
  if (!is_finite(right)) return right;
  Int sum = 0;
  if (__builtin_add_overflow(left, right, &sum) || sum < -infinity) {
    return left < 0 ? -infinity : infinity;
  }
  return sum;
}

constexpr Int saturating_multiply(Int left, Int right) {
  Int product = 0;
  if (__builtin_mul_overflow(left, right, &product) || product < -infinity) {
    return (left < 0) != (right < 0) ? -infinity : infinity;
  }
  return product;
}

template <typename Integer>
constexpr Integer floor_divide(Integer dividend, Integer divisor) {
  const bool round_down = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
  return dividend / divisor - (round_down ? 1 : 0);
}

template <typename Integer>
constexpr Integer ceil_divide(Integer dividend, Integer divisor) {
  const bool round_up = dividend % divisor != 0 && (dividend < 0) == (divisor < 0);
  return dividend / divisor + (round_up ? 1 : 0);
}

}  // namespace nanozinc::engine
