// Optimises three objectives in order of importance, by only ever adding constraints: each asks for
// something better than the last solution, so none has to be taken back.
//
//   lexicographic deliveries.mzn monday.dzn
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <iostream>
#include <optional>

namespace nz = nanozinc;

namespace {

void print(const char* label, const nz::Solution& solution) {
  std::cout << label << ": " << solution["vans_used"] << " vans, heaviest " << solution["heaviest"]
            << ", " << solution["stops"] << " stops\n";
}

void optimise(const char* model, const char* data) {
  nz::Instance instance(nz::Program::from_file(model), nz::Data::from_file(data));
  nz::GecodeSolver solver(instance);
  const nz::Predicate better_than = instance.predicate("better_than");

  std::optional<nz::Solution> best;
  while (const std::optional<nz::Solution> next = solver.solve().solution) {
    best = next;
    print("found", *best);
    instance.call(better_than, (*best)["vans_used"], (*best)["heaviest"], (*best)["stops"]);
  }

  if (!best) {
    std::cout << "the parcels do not fit\n";
    return;
  }
  print("optimal", *best);
  std::cout << "van = " << (*best)["van"] << "\n";
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 3) {
    std::cerr << "usage: lexicographic MODEL DATA\n";
    return 1;
  }
  try {
    optimise(arguments[1], arguments[2]);
  } catch (const nz::Error& error) {
    std::cerr << error.what() << "\n";
    return 1;
  }
}
