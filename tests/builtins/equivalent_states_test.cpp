#include "interpreter/builtins/equivalent_states.hpp"

#include <gtest/gtest.h>

#include <random>

namespace nanozinc::engine {
namespace {

/// Whether some input tells two states apart, for each pair.
std::vector<std::vector<bool>> differing_states(const Automaton& automaton) {
  const std::size_t count = automaton.next.size();
  std::vector differ(count, std::vector<bool>(count));
  for (std::size_t length = 0; length < count; ++length) {
    for (std::size_t pair = 0; pair < count * count; ++pair) {
      const std::size_t one = pair / count;
      const std::size_t other = pair % count;
      if (automaton.accepts[one] != automaton.accepts[other]) differ[one][other] = true;
      for (std::size_t symbol = 0; symbol < automaton.next[one].size(); ++symbol) {
        if (differ[automaton.next[one][symbol]][automaton.next[other][symbol]])
          differ[one][other] = true;
      }
    }
  }
  return differ;
}

TEST(EquivalentStates, AreThoseThatNoInputTellsApart) {
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    const std::size_t count = 1 + random() % 10;
    Automaton automaton{std::vector(count, std::vector<std::size_t>(random() % 4))};
    for (std::vector<std::size_t>& row : automaton.next) {
      automaton.accepts.push_back(random() % 4 == 0);
      for (std::size_t& target : row) target = random() % count;
    }
    const std::vector<std::size_t> classes = equivalence_classes(automaton);
    const auto differ = differing_states(automaton);
    std::size_t given = 0;
    for (std::size_t one = 0; one < count; ++one) {
      ASSERT_LE(classes[one], given);
      given = std::max(given, classes[one] + 1);
      for (std::size_t other = 0; other < count; ++other)
        ASSERT_EQ(classes[one] != classes[other], differ[one][other]) << "round " << round;
    }
  }
}

}  // namespace
}  // namespace nanozinc::engine
