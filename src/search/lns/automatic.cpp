// Neighbourhoods that are derived from the flat program.
#include <nanozinc/lns.hpp>

#include <algorithm>

#include "search/lns/free_choice.hpp"
#include "search/lns/kept_order.hpp"
#include "search/lns/objective_shares.hpp"

namespace nanozinc {
namespace search {
namespace {

/// The groups by value are made anew once rounds have freed one decision in so many.
constexpr std::size_t staleness = 8;

class Structure {
 public:
  using Way = void (Structure::*)(Round&);

  explicit Structure(Instance& instance) : decisions(instance), shares(instance, decisions) {
    for (const Lists& axis : decisions.axes)
      indices_.push_back(axis.inverted(decisions.variables.size()));
  }
  Structure(const Structure&) = delete;

  void confine(Round& round, Way way) {
    const auto count = static_cast<double>(decisions.variables.size());
    choice_.begin(std::max<std::size_t>(2, static_cast<std::size_t>(round.size * count)),
                  round.random);
    (this->*way)(round);
    const std::vector<std::uint32_t>& chosen = choice_.finish();
    std::vector<FlatVariable> variables;
    if (round.free_set != nullptr) {
      for (const std::uint32_t position : chosen)
        variables.push_back(decisions.variables[position]);
      return round.free(std::move(variables));
    }
    for (std::uint32_t position = 0; position < decisions.variables.size(); ++position) {
      if (!choice_.contains(position)) variables.push_back(decisions.variables[position]);
    }
    round.instance.keep(variables);
  }

  void free_any(Round& /*round*/) {}
  void free_slices(Round& round) {
    const std::size_t axis = random_below(round.random, indices_.size());
    choice_.add_scattered(decisions.axes[axis],
                          group_in_focus(round, decisions.axes[axis], indices_[axis]));
  }
  void free_segment(Round& round) {
    const std::size_t axis = random_below(round.random, indices_.size());
    choice_.add_adjacent(decisions.axes[axis],
                         group_in_focus(round, decisions.axes[axis], indices_[axis]));
  }
  void free_same_values(Round& round) {
    if (group_by_value())
      choice_.add_scattered(by_value_, group_in_focus(round, by_value_, values_));
  }
  void free_near_values(Round& round) {
    if (group_by_value())
      choice_.add_adjacent(by_value_, group_in_focus(round, by_value_, values_));
  }
  void free_neighbours(Round& round) {
    choice_.spread(decisions.variables[focus_of(round)].index(), 0);
  }
  void free_costly(Round& round) {
    const std::size_t seeds = 1 + random_below(round.random, 3);
    for (std::size_t i = seeds; i > 0; --i) {
      choice_.spread(shares.draw(round.random), choice_.missing() * (i - 1) / i);
    }
  }

  const Decisions decisions;
  const ObjectiveShares shares;

 private:
  std::size_t focus_of(Round& round) const {
    const std::size_t index = round.focus ? round.focus->index() : SIZE_MAX;
    const bool is_known =
        index < decisions.position_of.size() && decisions.position_of[index] != Decisions::none;
    return is_known ? decisions.position_of[index]
                    : random_below(round.random, decisions.variables.size());
  }

  std::size_t group_in_focus(Round& round, const Lists& groups, const Lists& groups_of) const {
    const Lists::List own = groups_of[focus_of(round)];
    return own.empty() ? random_below(round.random, groups.size())
                       : own[random_below(round.random, own.size())];
  }

  /// Ascending. A set counts for each of its members. False if there is no group.
  bool group_by_value() {
    freed_since_grouping_ += choice_.missing();
    if (by_value_.size() > 0 && freed_since_grouping_ * staleness < decisions.variables.size())
      return true;
    freed_since_grouping_ = 0;
    std::vector<std::pair<double, std::uint32_t>> entries;
    for (std::uint32_t i = 0; i < decisions.variables.size(); ++i) {
      const std::optional<Value> value = decisions.variables[i].incumbent_value();
      if (!value) continue;
      if (value->kind() == Value::Kind::Set) {
        for (const auto member : value->as_set().values()) entries.emplace_back(member, i);
      } else {
        const bool is_float = value->kind() == Value::Kind::Float;
        entries.emplace_back(is_float ? value->as_float() : static_cast<double>(value->as_int()),
                             i);
      }
    }
    std::ranges::sort(entries);
    by_value_ = {};
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (i == 0 || entries[i].first != entries[i - 1].first) by_value_.begin_list();
      by_value_.add(entries[i].second);
    }
    values_ = by_value_.inverted(decisions.variables.size());
    return !entries.empty();
  }

  FreeChoice choice_{decisions};
  /// For each axis and decision, its groups there.
  std::vector<Lists> indices_;
  Lists by_value_;
  /// For each decision, its groups by value.
  Lists values_;
  std::size_t freed_since_grouping_ = 0;
};

}  // namespace
}  // namespace search

std::vector<Neighbourhood> automatic_neighbourhoods(Instance& instance) {
  using search::Structure;
  const auto structure = std::make_shared<Structure>(instance);
  std::vector<Neighbourhood> neighbourhoods;
  const auto add = [&](const char* name, Structure::Way way) {
    neighbourhoods.push_back(
        {name, [structure, way](Round& round) { structure->confine(round, way); }, true});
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
  const auto order = std::make_shared<search::KeptOrder>(instance, structure->decisions);
  if (order->suits())
    neighbourhoods.push_back({"order", [order](Round& round) { order->confine(round); }, true});
  return neighbourhoods;
}

}  // namespace nanozinc
