// Hopcroft's refinement, which takes n log n steps for each symbol.
#include "interpreter/builtins/equivalent_states.hpp"

#include <cstdint>
#include <numeric>
#include <span>
#include <utility>

namespace nanozinc::engine {
namespace {

/// The states of each block lie together in one list, the marked ones first.
class Partition {
 public:
  explicit Partition(std::size_t states)
      : block_of_(states), states_(states), blocks_{{0, states}} {
    std::iota(states_.begin(), states_.end(), 0);
    places_ = states_;
  }

  std::size_t size() const { return blocks_.size(); }
  std::size_t block_of(std::size_t state) const { return block_of_[state]; }
  std::span<const std::size_t> states_of(std::size_t block) const {
    return std::span(states_).first(blocks_[block].end).subspan(blocks_[block].first);
  }

  /// At most once for a state between two splits.
  void mark(std::size_t state) {
    Block& block = blocks_[block_of_[state]];
    if (block.marked == 0) touched_.push_back(block_of_[state]);
    const std::size_t other = states_[block.first + block.marked++];
    std::swap(states_[places_[state]], states_[places_[other]]);
    std::swap(places_[state], places_[other]);
  }

  /// Parts the marked states of each block from the rest. The smaller part becomes a new block.
  void split() {
    for (; !touched_.empty(); touched_.pop_back()) {
      Block& block = blocks_[touched_.back()];
      const std::size_t middle = block.first + std::exchange(block.marked, 0);
      if (middle == block.end) continue;
      const Block smaller = middle - block.first < block.end - middle
                                ? Block{std::exchange(block.first, middle), middle}
                                : Block{middle, std::exchange(block.end, middle)};
      blocks_.push_back(smaller);
      for (const std::size_t state : states_of(size() - 1)) block_of_[state] = size() - 1;
    }
  }

 private:
  struct Block {
    std::size_t first;
    std::size_t end;
    std::size_t marked = 0;
  };

  std::vector<std::size_t> block_of_;
  std::vector<std::size_t> states_;
  std::vector<std::size_t> places_;
  std::vector<Block> blocks_;
  std::vector<std::size_t> touched_;
};

/// For each state and symbol, a chain of the states from which that symbol leads there.
class Predecessors {
 public:
  explicit Predecessors(const Automaton& automaton)
      : symbols_(automaton.next[0].size()),
        first_(automaton.next.size() * symbols_, none),
        next_(first_.size()) {
    for (std::size_t from = 0; from < automaton.next.size(); ++from) {
      for (std::size_t symbol = 0; symbol < symbols_; ++symbol) {
        next_[from * symbols_ + symbol] =
            std::exchange(first_[automaton.next[from][symbol] * symbols_ + symbol], from);
      }
    }
  }

  void mark(std::size_t state, std::size_t symbol, Partition& partition) const {
    for (std::size_t from = first_[state * symbols_ + symbol]; from != none;
         from = next_[from * symbols_ + symbol]) {
      partition.mark(from);
    }
  }

 private:
  static constexpr std::size_t none = SIZE_MAX;

  std::size_t symbols_;
  std::vector<std::size_t> first_;
  std::vector<std::size_t> next_;
};

}  // namespace

std::vector<std::size_t> equivalence_classes(const Automaton& automaton) {
  const std::size_t count = automaton.next.size();
  Partition partition(count);
  for (std::size_t state = 0; state < count; ++state) {
    if (automaton.accepts[state]) partition.mark(state);
  }
  partition.split();

  const Predecessors predecessors(automaton);
  std::vector<std::size_t> targets;
  // What all the other blocks fail to tell apart, the first does too.
  for (std::size_t block = 1; block < partition.size(); ++block) {
    targets.assign(partition.states_of(block).begin(), partition.states_of(block).end());
    for (std::size_t symbol = 0; symbol < automaton.next[0].size(); ++symbol) {
      for (const std::size_t state : targets) predecessors.mark(state, symbol, partition);
      partition.split();
    }
  }

  std::vector<std::size_t> numbers(partition.size(), count);
  std::vector<std::size_t> classes;
  std::size_t given = 0;
  for (std::size_t state = 0; state < count; ++state) {
    std::size_t& number = numbers[partition.block_of(state)];
    if (number == count) number = given++;
    classes.push_back(number);
  }
  return classes;
}

}  // namespace nanozinc::engine
