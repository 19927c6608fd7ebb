// Large neighbourhood search: flatten once, then pay only for each round's neighbourhood.
//
//   curriculum_lns curriculum.mzn term.dzn [rounds]
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <chrono>
#include <cstdlib>
#include <iomanip>
#include <iostream>

namespace nz = nanozinc;
using Clock = std::chrono::steady_clock;
using Microseconds = std::chrono::duration<double, std::micro>;

namespace {

void report(int round, const nz::Solution& solution) {
  std::cout << "round " << std::setw(5) << round << "   cost " << solution["cost"] << std::endl;
}

void search(const char* model, const char* data, int rounds) {
  const Clock::time_point start = Clock::now();
  nz::Instance instance(nz::Program::from_file(model), nz::Data::from_file(data));
  const Microseconds flattening = Clock::now() - start;

  nz::GecodeSolver solver(instance);
  nz::Solution best = solver.solve({.solution_limit = 1}).solution.value();
  report(0, best);

  const nz::Predicate free_period = instance.predicate("free_period");
  const nz::Predicate free_degree = instance.predicate("free_degree");
  const int periods = instance.evaluate("periods").as<int>();
  const int degrees = instance.evaluate("card(Degree)").as<int>();

  Microseconds solving{};
  const Clock::time_point first_round = Clock::now();
  for (int round = 1; round <= rounds; ++round) {
    instance.set_incumbent(best);
    const nz::Scope scope(instance);
    if (round % 4 == 0) {
      instance.call(free_degree, 1 + round / 4 % degrees);
    } else {
      instance.call(free_period, 1 + round % periods);
    }
    instance.add("constraint cost < sol(cost);");

    const Clock::time_point before = Clock::now();
    const nz::Result result = solver.solve({.fail_limit = 250});
    solving += Clock::now() - before;
    if (result.solution) report(round, best = *result.solution);
  }
  const Microseconds changing = Clock::now() - first_round - solving;

  std::cout << "\n" << instance.output(best) << "\n" << std::fixed << std::setprecision(0);
  std::cout << "compiling and flattening, once:   " << flattening.count() << " us\n";
  std::cout << "push, call, add and pop, a round: " << changing.count() / rounds << " us\n";
  std::cout << "solving, a round:                 " << solving.count() / rounds << " us\n";
}

}  // namespace

int main(int count, char** arguments) {
  const int rounds = count == 4 ? std::atoi(arguments[3]) : 1000;
  if (count < 3 || count > 4 || rounds < 1) {
    std::cerr << "usage: curriculum_lns MODEL DATA [ROUNDS]\n";
    return 1;
  }
  try {
    search(arguments[1], arguments[2], rounds);
  } catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    return 1;
  }
}
