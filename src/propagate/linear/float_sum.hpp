// A sum of products of floats that knows how far it can be trusted.
#pragma once

#include <nanozinc/enclosure.hpp>

namespace nanozinc::engine {

/// Its infinite parts are only counted.
class FloatSum {
 public:
  void add(double coefficient, double value) {
    const double product = coefficient * value;
    if (std::isinf(product) || std::isinf(total_ + product)) {
      ++unbounded_;
      return;
    }
    if (coefficient == 0 || value == 0) return;
    const double sum = total_ + product;
    const bool is_exact_sum = sum - total_ == product && sum - product == total_;
    if (!is_exact_sum || product == 0 || std::fma(coefficient, value, -product) != 0) {
      rounding_ += 2 * DBL_EPSILON * (std::abs(product) + std::abs(sum)) + DBL_MIN;
    }
    total_ = sum;
    for (const double factor : {coefficient, value}) {
      if (!Enclosure::is_exact(factor)) doubt_ += Enclosure::slack * std::abs(product);
    }
  }

  std::size_t unbounded() const { return unbounded_; }
  /// As plain arithmetic gives it.
  double total() const { return total_; }
  /// What the finite parts may stand for.
  Enclosure enclosure() const { return {total_ - rounding_ - doubt_, total_ + rounding_ + doubt_}; }
  /// The sum of the finite parts is no less than this.
  double at_least() const { return has_cancelled() ? enclosure().min : total_ - rounding_; }

  /// Whether the doubt in the parts is much more than a float of the sum's size carries.
  bool has_cancelled() const { return doubt_ > 8 * Enclosure::slack * std::abs(total_); }

  /// One float that stands for the sum. There may be none where its parts nearly cancel.
  std::optional<double> folded() const {
    if (unbounded_ > 0) return std::nullopt;
    if (has_cancelled()) return enclosure().simplest();
    // A comparison forgives rounding, but `floor` and `round` do not.
    const double half = std::round(2 * total_) / 2;
    return enclosure().width() < 1e-4 && enclosure().contains(half) ? half : total_;
  }

 private:
  double total_ = 0;
  /// How far the arithmetic here may have moved the total.
  double rounding_ = 0;
  /// How far earlier rounding of the parts may have moved it.
  double doubt_ = 0;
  std::size_t unbounded_ = 0;
};

}  // namespace nanozinc::engine
