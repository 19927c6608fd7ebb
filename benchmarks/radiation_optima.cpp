// Reaches the lexicographic optimum of each radiation instance by added constraints, and holds it
// against the published one.
//
//   radiation_optima CORPUS
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <fmt/core.h>

#include "drivers.hpp"
#include "published.hpp"
#include "timing.hpp"

namespace nz = nanozinc;

namespace {

bool reaches(const nz::Program& program, const std::string& folder, const std::string& name,
             std::pair<int, int> published) {
  nz::Instance instance(program, nz::Data::from_file(folder + name));
  instance.add(lexicographic_radiation);
  const nz::Predicate better_than = instance.predicate("better_than");
  nz::GecodeSolver solver(instance);

  std::pair<int, int> best;
  int steps = 0;
  double adding = 0;
  nz::Result result;
  const double total = seconds_of([&] {
    while ((result = solver.solve()).solution) {
      best = {(*result.solution)["Beamtime"].as<int>(), (*result.solution)["K"].as<int>()};
      adding += seconds_of([&] { instance.call(better_than, best.first, best.second); });
      ++steps;
    }
  });
  const bool agrees = result.status == nz::Status::Unsatisfiable && best == published;
  fmt::print("{:<10}{:>9}{:>4}{:>7}{:>11.3f}{:>11.3f}  {}\n", name, best.first, best.second, steps,
             adding * 1e3, total - adding, agrees ? "as published" : "DIFFERS");
  std::fflush(stdout);
  return agrees;
}

bool all_reach(const std::string& corpus) {
  const rapidjson::Document figures = read_published_figures(corpus);
  const std::string folder = corpus + "/models/radiation/";
  const nz::Program program = nz::Program::from_file(folder + "radiation.mzn");
  fmt::print("{:<10}{:>9}{:>4}{:>7}{:>11}{:>11}\n", "instance", "Beamtime", "K", "steps",
             "adding ms", "solving s");
  bool all_agree = true;
  for (const auto& entry : figures["radiation"].GetObject()) {
    const std::pair published(entry.value["Beamtime"].GetInt(), entry.value["K"].GetInt());
    all_agree = reaches(program, folder, entry.name.GetString(), published) && all_agree;
  }
  return all_agree;
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) {
    fmt::print(stderr, "usage: radiation_optima CORPUS\n");
    return 1;
  }
  try {
    return all_reach(arguments[1]) ? 0 : 1;
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
}
