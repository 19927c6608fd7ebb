// The Gecode space that holds a flat program.
#pragma once

#include <nanozinc/solution.hpp>

#include <gecode/float.hh>
#include <gecode/int.hh>
#include <gecode/set.hh>

#include <memory>
#include <vector>

namespace nanozinc::gecode {

namespace gc = Gecode;

/// Variables that follow a space into its clones.
struct Variables {
  std::vector<gc::IntVar> ints;
  std::vector<gc::BoolVar> bools;
  std::vector<gc::FloatVar> floats;
  std::vector<gc::SetVar> sets;

  void update(gc::Space& home, Variables& original) {
    update(home, ints, original.ints);
    update(home, bools, original.bools);
    update(home, floats, original.floats);
    update(home, sets, original.sets);
  }

 private:
  template <typename Var>
  static void update(gc::Space& home, std::vector<Var>& copies, std::vector<Var>& originals) {
    copies.resize(originals.size());
    for (std::size_t i = 0; i < copies.size(); ++i) copies[i].update(home, originals[i]);
  }
};

class Model : public gc::Space {
 public:
  Model() = default;
  Model(Model& original)
      : Space(original),
        goal(original.goal),
        has_restart_predicate(original.has_restart_predicate) {
    all.update(*this, original.all);
    reported.update(*this, original.reported);
    objective.update(*this, original.objective);
    relaxed.update(*this, original.relaxed);
    restart_inputs.update(*this, original.restart_inputs);
    restart_outputs.update(*this, original.restart_outputs);
  }
  gc::Space* copy() override { return new Model(*this); }
  /// The space must be propagated, and not failed.
  std::unique_ptr<Model> cloned() { return std::unique_ptr<Model>(static_cast<Model*>(clone())); }

  void constrain(const gc::Space& best) override;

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

  bool has_restart_predicate = false;
};

}  // namespace nanozinc::gecode
