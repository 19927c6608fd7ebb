// Where flattening spent its time, and what it made there. Set InstanceOptions::profile, then ask
// Instance::profile.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace nanozinc {

/// What was done at one place. A pop takes nothing off.
struct Cost {
  std::chrono::nanoseconds time{};
  std::uint64_t variables = 0;
  std::uint64_t constraints = 0;
  std::uint64_t cse_hits = 0;
  /// Constraints that propagation found entailed, replaced, or found unused.
  std::uint64_t removed_constraints = 0;

  Cost& operator+=(const Cost& other);
};

struct ProfileEntry {
  /// "file:line", a function's name, or a call stack with ';' between its frames.
  std::string place;
  Cost cost;
};

/// Each list starts with the entry that took the most time.
struct Profile {
  Cost total;
  /// The lines of the model, each with the library code that it called.
  std::vector<ProfileEntry> lines;
  /// The functions, each with all that it called.
  std::vector<ProfileEntry> functions;
  /// Each without what it called.
  std::vector<ProfileEntry> stacks;

  /// Tables of the first `rows` lines and functions.
  std::string report(std::size_t rows = 20) const;
  /// The stacks with their nanoseconds, in the format that flame graph tools read.
  std::string folded_stacks() const;
};

}  // namespace nanozinc
