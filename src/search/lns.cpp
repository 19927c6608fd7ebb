#include <nanozinc/flat_program.hpp>
#include <nanozinc/lns.hpp>

#include "search/lns_run.hpp"

namespace nanozinc {

Neighbourhood Neighbourhood::predicate(std::string name) {
  return {name, [name](Round& round) { round.instance.call(round.instance.predicate(name)); }};
}

Neighbourhood Neighbourhood::uniform(std::string variable) {
  const auto post = [variable](Round& round) {
    std::vector<FlatVariable> kept = FlatProgram(round.instance).variables_of(variable);
    std::erase_if(kept, [&round](const FlatVariable& /*each*/) {
      return search::random_fraction(round.random) < round.size;
    });
    round.instance.keep(kept);
  };
  return {std::move(variable), post, true};
}

Result large_neighbourhood_search(Instance& instance, Solver& solver, const LnsOptions& options) {
  return search::LnsRun(instance, solver, options).run();
}

}  // namespace nanozinc
