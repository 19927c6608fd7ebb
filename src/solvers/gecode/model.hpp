// The Gecode space that holds a flat program.
#pragma once

#include <nanozinc/solution.hpp>

#include <gecode/float.hh>
#include <gecode/int.hh>
#include <gecode/set.hh>

#include <array>
#include <memory>
#include <optional>
#include <vector>

namespace nanozinc::gecode {

namespace gc = Gecode;

class Alarm;

/// Variables that follow a space into its clones.
struct Variables {
  std::vector<gc::IntVar> ints;
  std::vector<gc::BoolVar> bools;
  std::vector<gc::FloatVar> floats;
  std::vector<gc::SetVar> sets;
  /// Only in `Model::all`, where there is one for each float. See `Real`.
  std::vector<gc::FloatVar> float_spreads;

  /// Takes the memory that `update` needs.
  void make_room(const Variables& original) {
    ints.resize(original.ints.size());
    bools.resize(original.bools.size());
    floats.resize(original.floats.size());
    sets.resize(original.sets.size());
    float_spreads.resize(original.float_spreads.size());
  }
  void update(gc::Space& home, Variables& original) {
    update(home, ints, original.ints);
    update(home, bools, original.bools);
    update(home, floats, original.floats);
    if (!sets.empty()) update_sets(home, original);
    update(home, float_spreads, original.float_spreads);
  }

 private:
  void update_sets(gc::Space& home, Variables& original);
  template <typename Var>
  static void update(gc::Space& home, std::vector<Var>& copies, std::vector<Var>& originals) {
    for (std::size_t i = 0; i < copies.size(); ++i) copies[i].update(home, originals[i]);
  }
};

class Model : public gc::Space {
  static constexpr std::size_t list_count = 6;
  using Lists = std::array<Variables, list_count>;

 public:
  Model() = default;
  Model(Model& original, Lists&& room)
      : Space(original),
        goal(original.goal),
        float_bound(original.float_bound),
        searches_floats(original.searches_floats),
        open_variables(original.open_variables),
        size(original.size),
        kept_cells(original.kept_cells),
        has_timetable(original.has_timetable),
        has_restart_predicate(original.has_restart_predicate),
        alarm(original.alarm) {
    for (std::size_t i = 0; i < list_count; ++i) {
      *lists()[i] = std::move(room[i]);
      lists()[i]->update(*this, *original.lists()[i]);
    }
  }
  /// Memory is taken first, since Gecode cannot recover from a throw in the middle of a copy.
  gc::Space* copy() override {
    Lists room;
    for (std::size_t i = 0; i < list_count; ++i) room[i].make_room(*lists()[i]);
    return new Model(*this, std::move(room));
  }
  /// The space must be propagated, and not failed.
  std::unique_ptr<Model> cloned() { return std::unique_ptr<Model>(static_cast<Model*>(clone())); }

  /// Of a solution. It is 0 if the objective is no variable.
  double objective_value() const;
  /// Keeps only the solutions that are better.
  void improve_on(double value);
  void constrain(const gc::Space& best) override {
    improve_on(static_cast<const Model&>(best).objective_value());
  }

  /// A search lets go of these once it has its branchers, so that it copies less at each node.
  Variables all;

  // These are set for a search.
  Variables reported;
  /// One integer or one float, unless the goal is to satisfy.
  Variables objective;
  /// Those of `relax_and_reconstruct`.
  Variables relaxed;
  /// What a restart predicate needs at the start of a restart, and what it needs of a solution.
  Variables restart_inputs;
  Variables restart_outputs;
  Goal goal = Goal::Satisfy;
  /// What the best solution so far demands of a float objective.
  std::optional<double> float_bound;
  /// Set once the integers, and the floats that they determine, are fixed.
  bool searches_floats = false;
  /// How many the search is likely to branch on, and how many there are in all.
  unsigned open_variables = 0;
  unsigned size = 0;

  /// See `keep_cells`.
  std::vector<std::shared_ptr<std::vector<std::vector<int>>>> kept_cells;
  bool has_timetable = false;
  bool has_restart_predicate = false;
  /// Null outside a search.
  Alarm* alarm = nullptr;

 private:
  std::array<Variables*, list_count> lists() {
    return {&all, &reported, &objective, &relaxed, &restart_inputs, &restart_outputs};
  }
};

}  // namespace nanozinc::gecode
