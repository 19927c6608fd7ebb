#include "signals.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

namespace nanozinc::cli {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<bool> requested = false;
std::atomic<std::time_t> requested_at = 0;
std::atomic<Solver*> target = nullptr;

void end_process(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

void request_stop(int signal) {
  Solver* solver = target.load();
  if (solver != nullptr) solver->interrupt();
  // Some programs send one signal twice in a row, so a repeat counts only after a while.
  if (!requested.exchange(true)) requested_at = std::time(nullptr);
  const bool is_overdue = std::time(nullptr) > requested_at + 1;
  // A solver may have a child process to end, so termination waits for it.
  if (is_overdue || (signal == SIGTERM && solver == nullptr)) end_process(signal);
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

void catch_signals() {
  handle(SIGINT, request_stop);
  handle(SIGTERM, request_stop);
  // Unlike SIG_IGN, a handler is not passed on to child processes.
  handle(SIGPIPE, [](int) {});
}

bool stop_is_requested() { return requested; }

void clear_stop_request() { requested = false; }

InterruptTarget::InterruptTarget(Solver& solver) {
  solver.clear_interrupt();
  target = &solver;
  if (requested) solver.interrupt();
}

InterruptTarget::~InterruptTarget() { target = nullptr; }

}  // namespace nanozinc::cli
