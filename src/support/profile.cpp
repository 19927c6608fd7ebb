#include <nanozinc/profile.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace nanozinc {
namespace {

std::string row(const Cost& cost, const Cost& total, std::string_view place) {
  const auto milliseconds = [](const Cost& of) {
    return std::chrono::duration<double, std::milli>(of.time).count();
  };
  const double share = total.time.count() > 0 ? 100 * milliseconds(cost) / milliseconds(total) : 0;
  return fmt::format("{:10.2f} {:5.1f}% {:10} {:11} {:10} {:10}  {}\n", milliseconds(cost), share,
                     cost.variables, cost.constraints, cost.cse_hits, cost.removed_constraints,
                     place);
}

std::string table(std::string_view title, std::span<const ProfileEntry> entries, std::size_t rows,
                  const Cost& total) {
  std::string text = fmt::format("{:>10} {:>6} {:>10} {:>11} {:>10} {:>10}  {}\n", "ms", "share",
                                 "variables", "constraints", "CSE hits", "removed", title);
  for (const ProfileEntry& entry : entries.first(std::min(rows, entries.size()))) {
    text += row(entry.cost, total, entry.place);
  }
  return text;
}

}  // namespace

Cost& Cost::operator+=(const Cost& other) {
  time += other.time;
  variables += other.variables;
  constraints += other.constraints;
  cse_hits += other.cse_hits;
  removed_constraints += other.removed_constraints;
  return *this;
}

std::string Profile::report(std::size_t rows) const {
  return table("line", lines, rows, total) + row(total, total, "(total)") + '\n' +
         table("function", functions, rows, total);
}

std::string Profile::folded_stacks() const {
  std::string text;
  for (const ProfileEntry& stack : stacks) {
    text += fmt::format("{} {}\n", stack.place, stack.cost.time.count());
  }
  return text;
}

}  // namespace nanozinc
