// The cost of small changes, on instances of growing size. It should not grow with them.
#include <nanozinc/nanozinc.hpp>

#include <benchmark/benchmark.h>

namespace nz = nanozinc;

namespace {

nz::Instance chain(const benchmark::State& state) {
  const nz::Program program = nz::Program::from_string(R"(
    int: n;
    array[1..n] of var 0..99: x;
    constraint forall (i in 2..n) (abs(x[i] - x[i - 1]) != 7);
    predicate fix_some(int: value) = forall (i in 1..10) (x[5 * i] = value);
  )");
  return nz::Instance(program, nz::Data().set("n", state.range(0)));
}

void empty_scope(benchmark::State& state) {
  nz::Instance instance = chain(state);
  while (state.KeepRunning()) const nz::Scope scope(instance);
}

void scope_with_call(benchmark::State& state) {
  nz::Instance instance = chain(state);
  const nz::Predicate fix_some = instance.predicate("fix_some");
  while (state.KeepRunning()) {
    const nz::Scope scope(instance);
    instance.call(fix_some, 42);
  }
}

void scope_with_text(benchmark::State& state) {
  nz::Instance instance = chain(state);
  while (state.KeepRunning()) {
    const nz::Scope scope(instance);
    instance.add("constraint x[1] + x[2] < x[3] \\/ x[4] = 0;");
  }
}

BENCHMARK(empty_scope)->RangeMultiplier(10)->Range(1000, 100000);
BENCHMARK(scope_with_call)->RangeMultiplier(10)->Range(1000, 100000);
BENCHMARK(scope_with_text)->RangeMultiplier(10)->Range(1000, 100000);

}  // namespace
