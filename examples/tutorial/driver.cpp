#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <iostream>

namespace nz = nanozinc;

int main() try {
  const int stops = 30;
  const auto program = nz::Program::from_files({"tour.mzn", "neighbourhood.mzn"});
  nz::Instance instance(program, nz::Data().set("n", stops));
  nz::GecodeSolver solver(instance);

  nz::Solution best = solver.solve({.solution_limit = 1}).solution.value();
  std::cout << "from " << best["distance"];

  const nz::Predicate free_stretch = instance.predicate("free_stretch");
  for (int round = 0; round < 300; ++round) {
    instance.set_incumbent(best);
    const nz::Scope scope(instance);
    instance.call(free_stretch, 1 + round % stops);
    instance.add("constraint distance < sol(distance);");
    best = solver.solve({.fail_limit = 200}).solution.value_or(best);
  }
  std::cout << " to " << best["distance"] << "\n";
} catch (const nz::Error& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
