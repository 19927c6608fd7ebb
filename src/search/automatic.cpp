// Neighbourhoods that are derived from the flat program.
#include <nanozinc/lns.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "search/decisions.hpp"
#include "search/objective_shares.hpp"
#include "search/random.hpp"

namespace nanozinc {
namespace search {
namespace {

/// The decisions that one round leaves free.
class Freed {
 public:
  Freed(const Decisions& decisions, Round& round)
      : decisions_(decisions), random_(round.random), is_free_(decisions.variables.size()) {
    const auto count = static_cast<double>(is_free_.size());
    missing_ = std::min(is_free_.size(),
                        std::max<std::size_t>(2, static_cast<std::size_t>(round.size * count)));
  }

  bool is_enough() const { return missing_ == 0; }
  std::size_t missing() const { return missing_; }

  void add(std::uint32_t position) {
    if (is_enough() || position == Decisions::none || is_free_[position]) return;
    is_free_[position] = true;
    --missing_;
  }
  /// Any `most` of the group.
  void add_some(Group group, std::size_t most = SIZE_MAX) {
    for (; most > 0 && !group.empty() && !is_enough(); --most) add(take_random(random_, group));
  }
  /// Groups at random, at least two of them.
  void add_scattered(std::vector<Group> groups) {
    const std::size_t most = (missing_ + 1) / 2;
    while (!groups.empty() && !is_enough()) add_some(take_random(random_, groups), most);
  }
  /// Groups that lie side by side.
  void add_adjacent(const std::vector<Group>& groups) {
    if (groups.empty()) return;
    const std::size_t most = (missing_ + 1) / 2;
    std::size_t first = random_below(random_, groups.size());
    for (std::size_t end = first; !is_enough() && end - first < groups.size();) {
      const bool grows_up = first == 0 || (end < groups.size() && (end - first) % 2 == 0);
      add_some(groups[grows_up ? end++ : --first], most);
    }
  }

  /// Frees at random what is still missing, and keeps the rest.
  void keep_others(Instance& instance) {
    while (!is_enough()) add(static_cast<std::uint32_t>(random_below(random_, is_free_.size())));
    std::vector<FlatVariable> kept;
    kept.reserve(is_free_.size());
    for (std::size_t i = 0; i < is_free_.size(); ++i) {
      if (!is_free_[i]) kept.push_back(decisions_.variables[i]);
    }
    instance.keep(kept);
  }

 private:
  const Decisions& decisions_;
  Random& random_;
  std::vector<bool> is_free_;
  std::size_t missing_;
};

class Structure {
 public:
  explicit Structure(Instance& instance) : decisions(instance), shares(instance, decisions) {}
  Structure(const Structure&) = delete;

  void free_any(Round& /*round*/, Freed& /*freed*/) {}
  void free_slices(Round& round, Freed& freed) { freed.add_scattered(any_axis(round)); }
  void free_segment(Round& round, Freed& freed) { freed.add_adjacent(any_axis(round)); }
  void free_same_values(Round& /*round*/, Freed& freed) { freed.add_scattered(by_value()); }
  void free_near_values(Round& /*round*/, Freed& freed) { freed.add_adjacent(by_value()); }
  void free_neighbours(Round& round, Freed& freed) {
    const std::size_t position = random_below(round.random, decisions.variables.size());
    spread(decisions.variables[position].index(), round.random, freed, 0);
  }
  void free_costly(Round& round, Freed& freed) {
    const std::size_t seeds = 1 + random_below(round.random, 3);
    for (std::size_t i = seeds; i > 0; --i) {
      spread(shares.draw(round), round.random, freed, freed.missing() * (i - 1) / i);
    }
  }

  const Decisions decisions;
  ObjectiveShares shares;

 private:
  const Axis& any_axis(Round& round) const {
    return decisions.axes[random_below(round.random, decisions.axes.size())];
  }

  /// Ascending. A set counts for each of its members.
  std::vector<Group> by_value() const {
    std::map<double, Group> groups;
    for (std::uint32_t i = 0; i < decisions.variables.size(); ++i) {
      const std::optional<Value> value = decisions.variables[i].incumbent_value();
      if (!value) continue;
      if (value->kind() == Value::Kind::Set) {
        for (const auto member : value->as_set().values())
          groups[static_cast<double>(member)].push_back(i);
      } else {
        const bool is_float = value->kind() == Value::Kind::Float;
        groups[is_float ? value->as_float() : static_cast<double>(value->as_int())].push_back(i);
      }
    }
    std::vector<Group> ascending;
    for (auto& [value, group] : groups) ascending.push_back(std::move(group));
    return ascending;
  }

  /// Walks the constraint graph outward, through short constraints sooner than through long ones,
  /// until no more than `left` decisions are missing.
  void spread(std::uint32_t start, Random& random, Freed& freed, std::size_t left) {
    using Step = std::pair<double, std::uint32_t>;
    std::vector<Step> frontier;
    std::vector<bool> is_reached(decisions.constraints_of.size());
    std::vector<bool> is_queued(decisions.variables_in.size());
    const auto reach = [&](std::uint32_t variable, double distance) {
      if (is_reached[variable]) return;
      is_reached[variable] = true;
      freed.add(decisions.position_of[variable]);
      for (const std::uint32_t constraint : decisions.constraints_of[variable]) {
        if (is_queued[constraint]) continue;
        is_queued[constraint] = true;
        const auto length = static_cast<double>(decisions.variables_in[constraint].size());
        frontier.emplace_back(distance + std::sqrt(length) * (0.1 + random_fraction(random)),
                              constraint);
        std::ranges::push_heap(frontier, std::greater());
      }
    };
    reach(start, 0);
    while (!frontier.empty() && freed.missing() > left) {
      std::ranges::pop_heap(frontier, std::greater());
      const auto [distance, constraint] = frontier.back();
      frontier.pop_back();
      std::vector<std::uint32_t> members = decisions.variables_in[constraint];
      while (!members.empty() && freed.missing() > left)
        reach(take_random(random, members), distance);
    }
  }
};

}  // namespace
}  // namespace search

std::vector<Neighbourhood> automatic_neighbourhoods(Instance& instance) {
  using search::Structure;
  const auto structure = std::make_shared<Structure>(instance);
  std::vector<Neighbourhood> neighbourhoods;
  const auto add = [&](const char* name, void (Structure::*choose)(Round&, search::Freed&)) {
    const auto post = [structure, choose](Round& round) {
      search::Freed freed(structure->decisions, round);
      ((*structure).*choose)(round, freed);
      freed.keep_others(round.instance);
    };
    neighbourhoods.push_back({name, post, true});
  };
  add("random", &Structure::free_any);
  if (structure->decisions.variables.empty()) return neighbourhoods;
  if (!structure->decisions.axes.empty()) {
    add("slices", &Structure::free_slices);
    add("segment", &Structure::free_segment);
  }
  add("same values", &Structure::free_same_values);
  add("near values", &Structure::free_near_values);
  add("constraint graph", &Structure::free_neighbours);
  if (!structure->shares.empty()) add("share of the objective", &Structure::free_costly);
  return neighbourhoods;
}

}  // namespace nanozinc
