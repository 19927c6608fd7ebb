// Calls of global constraints, each with its definition written out in C++.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <numeric>
#include <vector>

namespace nanozinc::globals {

/// Booleans are 0 and 1, and a set has bit v for its member v.
using Ints = std::vector<int>;
inline constexpr int absent = -99;

enum class Base { Int, Optional, Bool, Set };

/// A decision variable, or an array of them.
struct Declaration {
  Base base;
  const char* name;
  /// The domain, or the possible members of a set.
  int min;
  int max;
  bool is_array = false;
  int size = 1;
  int first_index = 1;

  /// The same, as an array.
  Declaration times(int count, int first = 1) const {
    return {base, name, min, max, true, count, first};
  }
};

inline Declaration integer(const char* name, int min, int max) {
  return {Base::Int, name, min, max};
}
inline Declaration optional(const char* name, int min, int max) {
  return {Base::Optional, name, min, max};
}
inline Declaration boolean(const char* name) { return {Base::Bool, name, 0, 1}; }
inline Declaration set(const char* name, int min, int max) { return {Base::Set, name, min, max}; }

/// The values of each declaration, in their order.
using Values = const std::vector<Ints>&;

struct Case {
  const char* call;
  std::vector<Declaration> declarations;
  bool (*holds)(Values v);
};

std::vector<Case> counting_cases();
std::vector<Case> graph_cases();
std::vector<Case> ordering_cases();
std::vector<Case> packing_cases();

inline std::vector<Case> joined(const std::vector<std::vector<Case>>& groups) {
  std::vector<Case> all;
  for (const auto& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

inline int size(const Ints& xs) { return static_cast<int>(xs.size()); }
inline int sum(const Ints& xs) { return std::accumulate(xs.begin(), xs.end(), 0); }
inline int count(const Ints& xs, int value) {
  return static_cast<int>(std::count(xs.begin(), xs.end(), value));
}
/// Counted from 0, and the size if there is none.
inline int position(const Ints& xs, int value) {
  return static_cast<int>(std::find(xs.begin(), xs.end(), value) - xs.begin());
}
inline Ints without(Ints xs, int value) {
  std::erase(xs, value);
  return xs;
}
inline Ints sorted(Ints xs) {
  std::sort(xs.begin(), xs.end());
  return xs;
}
inline bool has(int set, int member) { return member >= 0 && (set >> member & 1) != 0; }
inline bool between(int value, int min, int max) { return min <= value && value <= max; }

/// Whether the test holds of 0 to n - 1.
template <typename Test>
bool each(int n, Test test) {
  for (int i = 0; i < n; ++i) {
    if (!test(i)) return false;
  }
  return true;
}

/// Whether the test holds of each pair i < j below n.
template <typename Test>
bool each_pair(int n, Test test) {
  return each(n, [&](int j) { return each(j, [&](int i) { return test(i, j); }); });
}

inline bool distinct(const Ints& xs) {
  return each_pair(size(xs), [&](int i, int j) { return xs[i] != xs[j]; });
}

}  // namespace nanozinc::globals
