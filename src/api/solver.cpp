#include <nanozinc/solver.hpp>

#include "api/meta_search.hpp"
#include "api/solver_state.hpp"

namespace nanozinc {
namespace {

engine::SolverState& state_of(const std::shared_ptr<engine::SolverState>& state) {
  if (!state) throw UsageError("this solver was moved from");
  return *state;
}

}  // namespace

Solver::Solver(Instance& instance, std::unique_ptr<Backend> backend) {
  if (!backend) throw UsageError("a solver needs a back end, and was given a null pointer");
  engine::InstanceState& state = engine::InstanceState::of(instance);
  state_ = std::make_shared<engine::SolverState>(state, std::move(backend));
  if (level() == SolverLevel::Incremental) state.observe(state_);
}

Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

Result Solver::solve(const SolveOptions& options) {
  engine::SolverState& state = state_of(state_);
  const engine::InstanceState::Solving solving(state.instance());
  Result result = engine::solve(state, options);
  state.interrupted() = false;
  return result;
}

std::string Solver::name() const { return state_of(state_).backend().name(); }
SolverLevel Solver::level() const { return state_of(state_).backend().level(); }

void Solver::interrupt() noexcept {
  if (state_) state_->interrupted() = true;
}

void Solver::clear_interrupt() noexcept {
  if (state_) state_->interrupted() = false;
}

std::string_view to_string(Status status) {
  constexpr std::string_view names[] = {"optimal", "exhausted", "unsatisfiable", "unbounded",
                                        "stopped"};
  return names[static_cast<int>(status)];
}

std::string_view to_string(StopReason reason) {
  constexpr std::string_view names[] = {"none",       "solution limit", "time limit",
                                        "node limit", "fail limit",     "restart limit",
                                        "callback",   "interrupt",      "incomplete"};
  return names[static_cast<int>(reason)];
}

}  // namespace nanozinc
