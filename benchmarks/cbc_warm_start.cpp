// Solves each neighbourhood of an LNS to optimality twice: from nothing, and from the incumbent.
//
//   cbc_warm_start [ROUNDS]
#include <fmt/core.h>

#include <nanozinc/cbc.hpp>
#include <nanozinc/nanozinc.hpp>

#include <array>
#include <string>

namespace nz = nanozinc;

namespace {

struct Contestant {
  const char* name;
  nz::CbcSolver solver;
  double setup_seconds = 0;
  double search_seconds = 0;
  std::uint64_t nodes = 0;

  nz::Solution solve() {
    const nz::Result result = solver.solve();
    setup_seconds += result.statistics.setup_time.count();
    search_seconds += result.statistics.search_time.count();
    nodes += result.statistics.nodes;
    return result.solution.value();
  }
};

}  // namespace

int main(int count, char** arguments) {
  const int rounds = count > 1 ? std::stoi(arguments[1]) : 40;
  nz::Instance instance(nz::Program::from_file(MODEL),
                        nz::Data().set("depots", 12).set("shops", 50));
  std::array contestants = {Contestant{"cold", nz::CbcSolver(instance, {.warm_start = false})},
                            Contestant{"warm", nz::CbcSolver(instance)}};
  nz::Solution best = nz::CbcSolver(instance).solve({.solution_limit = 1}).solution.value();
  const std::int64_t first_cost = best["cost"].as_int();
  const nz::Predicate replan = instance.predicate("replan");

  for (int round = 0; round < rounds; ++round) {
    instance.set_incumbent(best);
    const nz::Scope scope(instance);
    instance.call(replan, round, 1 + round % 5);
    best = contestants[0].solve();
    if (contestants[1].solve()["cost"] != best["cost"]) {
      fmt::print(stderr, "the optima differ in round {}\n", round);
      return 1;
    }
  }

  fmt::print("{} rounds take the cost from {} to {}\n", rounds, first_cost, best["cost"].as_int());
  fmt::print("{:6}{:>10}{:>10}{:>10}\n", "start", "setup s", "search s", "nodes");
  for (const Contestant& each : contestants) {
    fmt::print("{:6}{:10.2f}{:10.2f}{:10}\n", each.name, each.setup_seconds, each.search_seconds,
               each.nodes);
  }
}
