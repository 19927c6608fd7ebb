// Finds the states of a finite automaton that no input tells apart.
#pragma once

#include <cstddef>
#include <vector>

namespace nanozinc::engine {

struct Automaton {
  /// For each state, where each symbol leads.
  std::vector<std::vector<std::size_t>> next;
  std::vector<bool> accepts;
};

/// A number for each state, which equivalent ones share. They are given in order of appearance.
std::vector<std::size_t> equivalence_classes(const Automaton& automaton);

}  // namespace nanozinc::engine
