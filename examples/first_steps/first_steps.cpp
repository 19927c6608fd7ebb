// Asks "what if?" of one model: each question is a scope, and leaves no trace when it ends.
//
//   first_steps seating.mzn guests.dzn
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <iostream>

namespace nz = nanozinc;

namespace {

void count_seatings(nz::Solver& solver, const char* question) {
  const nz::Result result = solver.solve({.all_solutions = true});
  std::cout << question << ": " << result.statistics.solutions << " seatings\n";
}

void explore(const char* model, const char* data) {
  nz::Instance instance(nz::Program::from_file(model), nz::Data::from_file(data));
  nz::GecodeSolver solver(instance);
  const nz::Variable seat = instance.variable("seat");
  count_seatings(solver, "As given");

  {
    const nz::Scope scope(instance);
    instance.add("constraint seat[Ada] <= 2;");
    std::cout << "Ada may now sit at " << nz::to_string(seat["Ada"].domain()) << "\n";
    count_seatings(solver, "Ada near the left end");

    // Scopes nest, and one that has no solution does no harm.
    const nz::Scope inner(instance);
    instance.call(instance.predicate("side_by_side"), nz::Value::member("Ada"),
                  nz::Value::member("Ben"));
    count_seatings(solver, "And Ben beside her");
  }

  std::cout << "Ada may again sit at " << nz::to_string(seat["Ada"].domain()) << "\n";
  count_seatings(solver, "As given");
  const nz::Solution solution = *solver.solve().solution;
  for (const nz::Variable& guest : seat.elements()) {
    std::cout << guest.name() << " = " << solution[guest] << "\n";
  }
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 3) {
    std::cerr << "usage: first_steps MODEL DATA\n";
    return 1;
  }
  try {
    explore(arguments[1], arguments[2]);
  } catch (const nz::Error& error) {
    std::cerr << error.what() << "\n";
    return 1;
  }
}
