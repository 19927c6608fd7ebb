// Any text as the answer of a FlatZinc solver, arriving in two pieces.
#include <cstdlib>

#include "solvers/flatzinc/solver_output.hpp"

namespace nz = nanozinc;

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  using enum nz::VariableType;
  const std::string_view text(bytes, size);
  nz::SolveStatistics statistics;
  nz::flatzinc::SolverOutput output("solver", {{"b", Bool}, {"i", Int}, {"f", Float}, {"s", Set}},
                                    statistics, [](const std::vector<nz::Value>& values) {
                                      if (values.size() != 4) std::abort();
                                      // Each throws a UsageError, a finding, if its kind is wrong.
                                      values[0].as_bool();
                                      values[1].as_int();
                                      values[2].as_float();
                                      values[3].as_set();
                                    });
  try {
    output.read(text.substr(0, size / 2));
    output.read(text.substr(size / 2));
  } catch (const nz::SolverError&) {
    // A refusal is an answer.
  }
  return 0;
}
