// Gives workers turns. Each has a thread of its own, of which only so many run at a time.
#pragma once

#include <nanozinc/budget.hpp>

#include <atomic>
#include <exception>
#include <memory>
#include <mutex>
#include <vector>

#include "search/workers/claim.hpp"
#include "search/workers/memory_gauge.hpp"
#include "search/workers/standings.hpp"
#include "search/workers/worker.hpp"

namespace nanozinc::search {

/// A worker whose turn ends picks the next one itself, so none waits for the owner's thread.
class Scheduler {
 public:
  /// With a gauge, it drops workers when memory runs out.
  Scheduler(Standings& standings, const Budget& budget, unsigned threads,
            std::optional<MemoryGauge> gauge);
  ~Scheduler();
  Scheduler(const Scheduler&) = delete;

  void add(Role role, std::unique_ptr<Worker> worker);
  /// Fills the idle threads, and looks after workers that overrun their turn or the memory. To be
  /// called often. Returns whether any worker is at work.
  bool supervise();
  /// What the first worker that failed has thrown.
  std::exception_ptr first_error() const;
  /// Stops all workers and waits for them.
  void finish();

  /// After `finish`: the statistics of all, and the last reason for which one ended by itself.
  Outcome outcome() const;
  std::vector<SearchShare> shares() const;

 private:
  class Seat;

  // These need the lock.
  std::vector<Claim*> claims() const;
  Situation situation() const;
  void dispatch();
  void begin_turn(Seat& seat, const Situation& now);
  void end_turn(Seat& seat);
  void book_memory();
  void relieve_memory();
  void dismiss(Seat& seat);

  void work(Seat& seat);
  void pass(Seat& seat);

  Standings& standings_;
  const Budget& budget_;
  const unsigned threads_;
  const std::optional<MemoryGauge> gauge_;
  std::atomic<bool> is_contested_ = false;

  /// Guards all that follows, and the seats.
  mutable std::mutex mutex_;
  std::vector<std::unique_ptr<Seat>> seats_;
  bool is_finished_ = false;
  double memory_load_ = 0;
  double tolerated_load_ = 1;
  std::exception_ptr first_error_;
  StopReason last_reason_ = StopReason::None;
};

}  // namespace nanozinc::search
