#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

/// How many seconds the action takes.
template <typename Action>
double seconds_of(Action action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The median of several runs.
template <typename Action>
double typical_seconds_of(int runs, Action action) {
  std::vector<double> times;
  for (int run = 0; run < runs; ++run) times.push_back(seconds_of(action));
  std::ranges::sort(times);
  return times[times.size() / 2];
}
