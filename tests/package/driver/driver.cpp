// The README's example, with fewer rounds. It succeeds if they improve on the first solution.
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

int main() {
  namespace nz = nanozinc;
  auto program = nz::Program::from_file("curriculum.mzn");
  nz::Instance instance(program, nz::Data::from_file("term.dzn"));
  nz::GecodeSolver solver(instance);
  auto best = solver.solve({.solution_limit = 1});
  const auto first_cost = (*best.solution)["cost"].as_int();
  auto free_period = instance.predicate("free_period");
  for (int round = 0; round < 25; ++round) {
    instance.set_incumbent(*best.solution);
    nz::Scope scope(instance);
    instance.call(free_period, 1 + round % 6);
    instance.add("constraint cost < sol(cost);");
    if (auto result = solver.solve({.fail_limit = 250}); result.solution) best = result;
  }
  return (*best.solution)["cost"].as_int() < first_cost ? 0 : 1;
}
