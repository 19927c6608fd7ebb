// What a round of large neighbourhood search costs, beside flattening the model again.
//
//   gbac_round CORPUS [INSTANCE] [ROUNDS]
#include <nanozinc/gecode.hpp>
#include <nanozinc/nanozinc.hpp>

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <functional>

#include "drivers.hpp"
#include "timing.hpp"

namespace nz = nanozinc;

namespace {

struct Problem {
  std::string model;
  std::string data;
};

class Search {
 public:
  explicit Search(const Problem& problem)
      : instance_(nz::Program::from_files({problem.model, NEIGHBOURHOODS}),
                  nz::Data::from_file(problem.data)),
        free_period_(instance_.predicate("free_period")),
        improve_period_(instance_.predicate("improve_period")),
        periods_(instance_.evaluate("n_periods").as<int>()) {}

  // The solver goes with this call, so that the rounds which follow are the interpreter's alone.
  nz::Solution improve(int rounds) {
    nz::GecodeSolver solver(instance_);
    const GbacNeighbourhoods neighbourhoods(instance_);
    nz::Solution best = solver.solve({.solution_limit = 1}).solution.value();
    const nz::Value first = best["objective"];
    double solving = 0;
    const double total = seconds_of([&] {
      for (int round = 0; round < rounds; ++round) {
        instance_.set_incumbent(best);
        const nz::Scope scope(instance_);
        neighbourhoods.post(round);
        solving +=
            seconds_of([&] { best = solver.solve({.fail_limit = 250}).solution.value_or(best); });
      }
    });
    fmt::print(
        "{} rounds took the objective from {} to {}: {:.2f} s solving, {:.3f} s all else\n\n",
        rounds, first.as_int(), best["objective"].as_int(), solving, total - solving);
    instance_.set_incumbent(best);
    return best;
  }

  void run_round(int round, bool bound_as_text) {
    const nz::Scope scope(instance_);
    if (bound_as_text) instance_.add("constraint objective < sol(objective);");
    instance_.call(bound_as_text ? free_period_ : improve_period_, 1 + round % periods_);
  }

 private:
  nz::Instance instance_;
  nz::Predicate free_period_;
  nz::Predicate improve_period_;
  int periods_;
};

// The neighbourhood of one round, as a driver without scopes has to write it.
std::string neighbourhood_text(const nz::Solution& incumbent) {
  return fmt::format(
      "array[courses] of int: kept = {};\n"
      "constraint objective < {};\n"
      "constraint forall (i in courses where kept[i] != 1) (period_of[i] = kept[i]);\n",
      to_string(incumbent["period_of"]), incumbent["objective"].as_int());
}

void run_program(std::vector<std::string> words) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  pid_t child = 0;
  int status = 0;
  if (posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ) != 0 ||
      waitpid(child, &status, 0) < 0 || status != 0) {
    throw std::runtime_error("cannot run " + words[0]);
  }
}

/// What is timed, and how often in a row.
struct Way {
  const char* name;
  int times;
  std::function<void()> run;
  double seconds = HUGE_VAL;
};

void compare(const Problem& problem, int rounds, const std::filesystem::path& scratch) {
  Search search(problem);
  const std::string neighbourhood = scratch / "neighbourhood.mzn";
  std::ofstream(neighbourhood) << neighbourhood_text(search.improve(rounds));
  const nz::Program program = nz::Program::from_files({problem.model, neighbourhood});
  const nz::Data data = nz::Data::from_file(problem.data);
  const auto compile_with = [&](const char* command) {
    run_program({command, "--solver", "gecode", "-c", "-G", "std", "--no-output-ozn", problem.model,
                 neighbourhood, problem.data, "--fzn", scratch / "flat.fzn"});
  };
  int round = 0;
  const int batch = 4 * rounds;
  Way ways[] = {
      {"push, bound and free one period, pop", batch, [&] { search.run_round(round++, false); }},
      {"the same, with the bound added as text", batch, [&] { search.run_round(round++, true); }},
      {"a new instance of the compiled program", 20,
       [&] { const nz::Instance again(program, data); }},
      {"a new program and instance", 20,
       [&] {
         const nz::Instance again(nz::Program::from_files({problem.model, neighbourhood}),
                                  nz::Data::from_file(problem.data));
       }},
      {"nanozinc -c -G std", 5, [&] { compile_with(NANOZINC_COMMAND); }},
      {"minizinc -c -G std", 1, [&] { compile_with("minizinc"); }}};

  // The machine's speed drifts, so the ways take turns, and the best turn of each counts. A batch
  // of rounds takes about as long as MiniZinc does.
  constexpr int turns = 15;
  for (int turn = 0; turn < turns; ++turn) {
    for (Way& way : ways) {
      const double seconds = seconds_of([&] {
        for (int time = 0; time < way.times; ++time) way.run();
      });
      way.seconds = std::min(way.seconds, seconds / way.times);
    }
  }
  fmt::print("{:<46}{:>12}{:>10}\n", "", "microseconds", "rounds");
  for (const Way& way : ways)
    fmt::print("{:<46}{:>12.1f}{:>10.1f}\n", way.name, way.seconds * 1e6,
               way.seconds / ways[0].seconds);
}

}  // namespace

int main(int count, char** arguments) {
  const int rounds = count > 3 ? std::atoi(arguments[3]) : 2500;
  if (count < 2 || rounds < 1) {
    fmt::print(stderr, "usage: gbac_round CORPUS [INSTANCE] [ROUNDS]\n");
    return 1;
  }
  const std::string folder = std::string(arguments[1]) + "/models/gbac/";
  const auto scratch = std::filesystem::temp_directory_path() / fmt::format("gbac-{}", getpid());
  int status = 0;
  try {
    std::filesystem::create_directory(scratch);
    compare({folder + "gbac.mzn", folder + (count > 2 ? arguments[2] : "UD2-gbac.dzn")}, rounds,
            scratch);
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    status = 1;
  }
  std::filesystem::remove_all(scratch);
  return status;
}
