#pragma once

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "support/arithmetic.hpp"

namespace nanozinc::engine {

/// The integers from `min` to `max`, both included.
struct IntRange {
  Int min = 1;
  Int max = 0;

  bool empty() const { return min > max; }
  bool contains(Int value) const { return min <= value && value <= max; }
  /// Saturates at `infinity`.
  Int size() const { return empty() ? 0 : saturating_add(saturating_add(max, -min), 1); }
  bool operator==(const IntRange&) const = default;
};

struct FloatRange {
  double min = 1;
  double max = 0;

  bool empty() const { return min > max; }
  bool operator==(const FloatRange&) const = default;
};

/// A set of integers as ascending ranges with gaps between them. Its ends may be infinite.
class IntRangeSet {
 public:
  IntRangeSet() = default;
  IntRangeSet(Int min, Int max) {
    if (min <= max) ranges_.push_back({min, max});
  }
  static IntRangeSet all() { return {-infinity, infinity}; }
  /// The values may come in any order, and repeat.
  static IntRangeSet of_values(std::vector<Int> values);
  /// The ranges may come in any order, overlap, or be empty.
  static IntRangeSet of_ranges(std::vector<IntRange> ranges) { return of_ranges_in(ranges); }
  /// The same for a caller that keeps its buffer, which gets sorted.
  static IntRangeSet of_ranges_in(std::span<IntRange> ranges);

  std::span<const IntRange> ranges() const { return {ranges_.data(), ranges_.size()}; }
  /// The ranges that reach into the bounds, whole.
  std::span<const IntRange> ranges_meeting(IntRange bounds) const;
  /// The first of those, or null.
  const IntRange* first_meeting(IntRange bounds) const {
    const std::span<const IntRange> all = ranges();
    const auto first = std::ranges::lower_bound(all, bounds.min, {}, &IntRange::max);
    return first != all.end() && first->min <= bounds.max ? &*first : nullptr;
  }
  bool empty() const { return ranges_.empty(); }
  /// True of the empty set too.
  bool is_range() const { return ranges_.size() <= 1; }
  /// The set must not be empty.
  Int min() const { return ranges_.front().min; }
  Int max() const { return ranges_.back().max; }
  /// 1..0 for the empty set.
  IntRange bounds() const { return empty() ? IntRange{} : IntRange{min(), max()}; }
  bool is_finite() const { return empty() || (min() > -infinity && max() < infinity); }
  /// Saturates at `infinity`.
  Int size() const;
  bool contains(Int value) const;
  bool is_subset_of(const IntRangeSet& other) const;
  bool intersects(const IntRangeSet& other) const;
  bool operator==(const IntRangeSet& other) const;

  /// Adds a range that starts no lower than the last one does.
  void append(IntRange range) {
    if (range.empty()) return;
    if (!empty() && range.min <= saturating_add(max(), 1)) {
      ranges_.back().max = std::max(max(), range.max);
    } else {
      ranges_.push_back(range);
    }
  }
  void reserve(std::size_t ranges) { ranges_.reserve(ranges); }
  void clear() { ranges_.clear(); }
  void erase(Int value);

  IntRangeSet united_with(const IntRangeSet& other) const;
  IntRangeSet intersected_with(const IntRangeSet& other) const;
  IntRangeSet cut_to(IntRange bounds) const;
  IntRangeSet without(const IntRangeSet& other) const;
  IntRangeSet complement() const;

 private:
  boost::container::small_vector<IntRange, 1> ranges_;
};

/// For messages and dumps: "1..3", "{1,3}" or "1..3 union 7..9".
std::string to_string(const IntRangeSet& set);

}  // namespace nanozinc::engine
