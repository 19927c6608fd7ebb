#include "support/int_range_set.hpp"

#include <algorithm>

namespace nanozinc::engine {
namespace {

std::string bound_to_string(Int bound) {
  if (is_finite(bound)) return std::to_string(bound);
  return bound < 0 ? "-infinity" : "infinity";
}

// The first range that does not end below the value.
const IntRange* first_reaching(std::span<const IntRange> ranges, Int value) {
  const auto found = std::partition_point(ranges.begin(), ranges.end(),
                                          [&](const IntRange& range) { return range.max < value; });
  return found == ranges.end() ? nullptr : &*found;
}

}  // namespace

IntRangeSet IntRangeSet::of_values(std::vector<Int> values) {
  if (!std::is_sorted(values.begin(), values.end())) std::sort(values.begin(), values.end());
  IntRangeSet set;
  for (const Int value : values) set.append({value, value});
  return set;
}

IntRangeSet IntRangeSet::of_ranges_in(std::span<IntRange> ranges) {
  const auto starts_lower = [](const IntRange& left, const IntRange& right) {
    return left.min < right.min;
  };
  if (!std::is_sorted(ranges.begin(), ranges.end(), starts_lower))
    std::sort(ranges.begin(), ranges.end(), starts_lower);
  // Ranges that all merge into one need no block of memory.
  std::size_t pieces = 1;
  for (std::size_t i = 1; i < ranges.size(); ++i)
    pieces += ranges[i].min > saturating_add(ranges[i - 1].max, 1) ? 1 : 0;
  IntRangeSet set;
  set.reserve(pieces);
  for (const IntRange& range : ranges) set.append(range);
  return set;
}

std::span<const IntRange> IntRangeSet::ranges_meeting(IntRange bounds) const {
  const std::span<const IntRange> all = ranges();
  if (bounds.empty()) return {};
  if (empty() || (bounds.min <= all.front().max && all.back().min <= bounds.max)) return all;
  const auto first = std::partition_point(
      all.begin(), all.end(), [&](const IntRange& range) { return range.max < bounds.min; });
  const auto last = std::partition_point(
      first, all.end(), [&](const IntRange& range) { return range.min <= bounds.max; });
  return {first, last};
}

Int IntRangeSet::size() const {
  // The ranges hold no more than their bounds do.
  const bool may_overflow = bounds().size() == infinity;
  Int total = 0;
  for (const IntRange& range : ranges_)
    total =
        may_overflow ? saturating_add(total, range.size()) : total + (range.max - range.min + 1);
  return total;
}

bool IntRangeSet::contains(Int value) const {
  const IntRange* range = first_reaching(ranges(), value);
  return range != nullptr && range->min <= value;
}

bool IntRangeSet::is_subset_of(const IntRangeSet& other) const {
  return std::all_of(ranges_.begin(), ranges_.end(), [&](const IntRange& range) {
    const IntRange* cover = first_reaching(other.ranges(), range.max);
    return cover != nullptr && cover->min <= range.min;
  });
}

bool IntRangeSet::intersects(const IntRangeSet& other) const {
  return std::any_of(ranges_.begin(), ranges_.end(),
                     [&](const IntRange& range) { return other.first_meeting(range) != nullptr; });
}

bool IntRangeSet::operator==(const IntRangeSet& other) const { return ranges_ == other.ranges_; }

void IntRangeSet::erase(Int value) {
  const IntRange* found = first_reaching(ranges(), value);
  if (found == nullptr || found->min > value) return;
  const auto range = ranges_.begin() + (found - ranges_.data());
  if (range->min == range->max) {
    ranges_.erase(range);
  } else if (range->min == value) {
    ++range->min;
  } else if (range->max == value) {
    --range->max;
  } else {
    const IntRange below{range->min, value - 1};
    range->min = value + 1;
    ranges_.insert(range, below);
  }
}

IntRangeSet IntRangeSet::united_with(const IntRangeSet& other) const {
  IntRangeSet result;
  if (!is_range() || !other.is_range()) result.reserve(ranges_.size() + other.ranges_.size());
  std::span<const IntRange> left = ranges();
  std::span<const IntRange> right = other.ranges();
  while (!left.empty() && !right.empty()) {
    if (right[0].min < left[0].min) std::swap(left, right);
    result.append(left[0]);
    left = left.subspan(1);
  }
  for (const IntRange& range : left.empty() ? right : left) result.append(range);
  return result;
}

IntRangeSet IntRangeSet::intersected_with(const IntRangeSet& other) const {
  if (other.is_range()) return cut_to(other.bounds());
  if (is_range()) return other.cut_to(bounds());
  IntRangeSet result;
  const std::span<const IntRange> left = ranges();
  const std::span<const IntRange> right = other.ranges();
  for (std::size_t i = 0, j = 0; i < left.size() && j < right.size();) {
    const IntRange both{std::max(left[i].min, right[j].min), std::min(left[i].max, right[j].max)};
    if (!both.empty()) {
      if (result.empty()) result.reserve(std::min(left.size() - i, right.size() - j));
      result.ranges_.push_back(both);
    }
    // Without a branch, since the outcome is hard to predict.
    const bool left_ends_first = left[i].max < right[j].max;
    i += static_cast<std::size_t>(left_ends_first);
    j += static_cast<std::size_t>(!left_ends_first);
  }
  return result;
}

IntRangeSet IntRangeSet::cut_to(IntRange bounds) const {
  const std::span<const IntRange> met = ranges_meeting(bounds);
  IntRangeSet result;
  if (met.empty()) return result;
  result.ranges_.assign(met.data(), met.data() + met.size());
  result.ranges_.front().min = std::max(result.min(), bounds.min);
  result.ranges_.back().max = std::min(result.max(), bounds.max);
  return result;
}

IntRangeSet IntRangeSet::without(const IntRangeSet& other) const {
  return intersected_with(other.complement());
}

IntRangeSet IntRangeSet::complement() const {
  IntRangeSet result;
  Int next = -infinity;
  for (const IntRange& range : ranges_) {
    if (range.min > -infinity) result.append({next, range.min - 1});
    if (range.max == infinity) return result;
    next = range.max + 1;
  }
  result.append({next, infinity});
  return result;
}

std::string to_string(const IntRangeSet& set) {
  const auto ranges = set.ranges();
  const bool as_members = std::all_of(ranges.begin(), ranges.end(),
                                      [](const IntRange& range) { return range.min == range.max; });
  std::string text;
  for (const IntRange& range : ranges) {
    if (!text.empty()) text += as_members ? "," : " union ";
    text += bound_to_string(range.min);
    if (!as_members) text += ".." + bound_to_string(range.max);
  }
  return as_members ? "{" + text + "}" : text;
}

}  // namespace nanozinc::engine
