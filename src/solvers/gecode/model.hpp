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

class Model;

/// What the restart engine does to the space of each restart before it is searched.
class RestartPolicy {
 public:
  virtual ~RestartPolicy() = default;
  /// Returns whether the space still holds every solution.
  virtual bool prepare(Model& space, const Model* last_solution) = 0;
};

class Model : public gc::Space {
 public:
  Model() = default;
  Model(Model& original)
      : Space(original), goal(original.goal), restart_policy(original.restart_policy) {
    all.update(*this, original.all);
    reported.update(*this, original.reported);
    objective.update(*this, original.objective);
    restart_variables.update(*this, original.restart_variables);
  }
  gc::Space* copy() override { return new Model(*this); }
  /// The space must be propagated, and not failed.
  std::unique_ptr<Model> cloned() { return std::unique_ptr<Model>(static_cast<Model*>(clone())); }

  void constrain(const gc::Space& best) override;
  bool slave(const gc::MetaInfo& info) override;

  /// A search lets go of these once it has its branchers, so that it copies less at each node.
  Variables all;

  // The rest is set for a search.
  Variables reported;
  /// One integer or one float, unless the goal is to satisfy.
  Variables objective;
  Variables restart_variables;
  Goal goal = Goal::Satisfy;
  RestartPolicy* restart_policy = nullptr;
};

}  // namespace nanozinc::gecode
