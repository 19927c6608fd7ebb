#include "search/workers/scheduler.hpp"

#include <algorithm>
#include <condition_variable>
#include <thread>

namespace nanozinc::search {
namespace {

using Clock = Budget::Clock;

/// A worker that is later than this, and than the length of its turn, no longer holds up the rest.
constexpr Seconds longest_overrun = std::chrono::seconds(1);
/// A better bound is worth less than a solution that closes as much of the gap.
constexpr double worth_of_bounds = 0.1;
/// What a dropped worker frees may stay with the process, so only further growth drops another.
constexpr double further_load = 0.05;

std::string reason_for(const std::exception_ptr& error) {
  try {
    std::rethrow_exception(error);
  } catch (const Error& known) {
    return known.message();
  } catch (const std::bad_alloc&) {
    return "it ran out of memory";
  } catch (const std::exception& other) {
    return other.what();
  } catch (...) {
    return "it failed";
  }
}

}  // namespace

class Scheduler::Seat : public Turn {
 public:
  enum class State : std::uint8_t { Waiting, Running, Late, Gone };

  Seat(Scheduler& scheduler, Role role, std::unique_ptr<Worker> its_worker)
      : claim(std::move(role)), worker(std::move(its_worker)), scheduler_(scheduler) {
    share.name = claim.role().name;
  }

  Seconds length() const override { return turn_length; }
  Seconds overrun() const override { return Clock::now() - turn_start.load() - length(); }
  bool is_contested() const override { return scheduler_.is_contested_; }
  void pass() override { scheduler_.pass(*this); }
  bool must_stop() const override { return is_dismissed; }

  bool post(const Solution& solution) override {
    const Standings::Advance advance = scheduler_.standings_.post(solution, claim.role().name);
    if (!advance.is_improvement) return false;
    const std::scoped_lock lock(scheduler_.mutex_);
    share.gain += advance.gain;
    ++share.improvements;
    progress += advance.progress;
    return true;
  }
  void post_bound(const Value& bound) override {
    const Standings::Advance advance = scheduler_.standings_.post_bound(bound);
    const std::scoped_lock lock(scheduler_.mutex_);
    progress += worth_of_bounds * advance.progress;
  }

  bool is_at_work() const { return state == State::Running || state == State::Late; }

  Claim claim;
  const std::unique_ptr<Worker> worker;
  std::thread thread;
  std::condition_variable woken;
  State state = State::Waiting;
  std::atomic<bool> is_dismissed = false;
  std::atomic<Clock::time_point> turn_start;
  std::atomic<Seconds> turn_length;
  /// In this turn.
  double progress = 0;
  /// By how much the gauge has risen while it was at work.
  double memory = 0;
  SearchShare share;
  Outcome outcome;

 private:
  Scheduler& scheduler_;
};

Scheduler::Scheduler(Standings& standings, const Budget& budget, unsigned threads,
                     std::optional<MemoryGauge> gauge)
    : standings_(standings),
      budget_(budget),
      threads_(threads),
      gauge_(gauge),
      memory_load_(gauge ? gauge->load() : 0) {}

Scheduler::~Scheduler() { finish(); }

void Scheduler::add(Role role, std::unique_ptr<Worker> worker) {
  const std::scoped_lock lock(mutex_);
  seats_.push_back(std::make_unique<Seat>(*this, std::move(role), std::move(worker)));
}

std::vector<Claim*> Scheduler::claims() const {
  std::vector<Claim*> claims;
  for (const auto& seat : seats_) {
    if (seat->state != Seat::State::Gone) claims.push_back(&seat->claim);
  }
  return claims;
}

Situation Scheduler::situation() const {
  const Clock::time_point now = Clock::now();
  Situation situation{standings_.has_solution(), now - budget_.start()};
  if (const auto deadline = budget_.deadline()) situation.time_left = *deadline - now;
  situation.momentum = Claim::momentum_of(claims(), situation);
  return situation;
}

bool Scheduler::supervise() {
  const std::scoped_lock lock(mutex_);
  for (const auto& seat : seats_) {
    if (seat->state == Seat::State::Running && seat->overrun() > longest_overrun + seat->length())
      seat->state = Seat::State::Late;
  }
  book_memory();
  relieve_memory();
  dispatch();
  return std::ranges::any_of(seats_, [](const auto& seat) { return seat->is_at_work(); });
}

void Scheduler::dispatch() {
  const Situation now = situation();
  // The owner is about to end the search, so a worker's setup would only delay that.
  const bool is_decided = standings_.is_decided();
  while (!is_finished_ && !is_decided) {
    Seat* next = nullptr;
    unsigned running = 0;
    for (const auto& seat : seats_) {
      if (seat->state == Seat::State::Running) ++running;
      if (seat->state != Seat::State::Waiting || !seat->claim.is_ready(now)) continue;
      if (next == nullptr || seat->claim.priority(now) > next->claim.priority(now))
        next = seat.get();
    }
    if (next == nullptr || running >= threads_) {
      is_contested_ = next != nullptr;
      return;
    }
    begin_turn(*next, now);
  }
}

void Scheduler::begin_turn(Seat& seat, const Situation& now) {
  seat.state = Seat::State::Running;
  seat.turn_start = Clock::now();
  seat.turn_length = seat.claim.next_turn(now);
  if (seat.thread.joinable()) return seat.woken.notify_one();
  try {
    seat.thread = std::thread([this, &seat] { work(seat); });
  } catch (const std::system_error&) {
    seat.state = Seat::State::Gone;
    seat.share.note = "there was no thread for it";
    if (!first_error_) first_error_ = std::current_exception();
  }
}

void Scheduler::end_turn(Seat& seat) {
  if (!seat.is_at_work()) return;
  const Seconds time = Clock::now() - seat.turn_start.load();
  book_memory();
  seat.state = Seat::State::Waiting;
  seat.claim.book_turn(time, std::exchange(seat.progress, 0));
  Claim::share_out(time, claims(), situation());
}

void Scheduler::pass(Seat& seat) {
  std::unique_lock lock(mutex_);
  if (seat.is_dismissed) return;
  end_turn(seat);
  dispatch();
  seat.woken.wait(lock, [&] { return seat.is_at_work() || seat.is_dismissed; });
}

void Scheduler::work(Seat& seat) {
  std::exception_ptr error;
  Outcome outcome;
  const auto attempt = [&](const auto& action) {
    try {
      action();
    } catch (const InterruptedError&) {
      outcome.stop_reason = StopReason::Interrupt;
    } catch (...) {
      if (!error) error = std::current_exception();
    }
  };
  attempt([&] {
    while (!seat.must_stop() && seat.worker->step(seat)) {
      if (seat.overrun() >= Seconds()) pass(seat);
    }
  });
  attempt([&] {
    const StopReason reason = outcome.stop_reason;
    outcome = seat.worker->retire();
    if (reason != StopReason::None) outcome.stop_reason = reason;
  });

  const std::scoped_lock lock(mutex_);
  end_turn(seat);
  seat.state = Seat::State::Gone;
  if (error) seat.share.note = reason_for(error);
  if (!first_error_) first_error_ = error;
  if (!seat.is_dismissed && !error) last_reason_ = outcome.stop_reason;
  seat.outcome = std::move(outcome);
  dispatch();
  standings_.signal_event();
}

// On several threads this is a guess, since the allocator does not say whose memory is whose.
void Scheduler::book_memory() {
  if (!gauge_) return;
  const double before = std::exchange(memory_load_, gauge_->load());
  const auto at_work = std::ranges::count_if(seats_, [](auto& seat) { return seat->is_at_work(); });
  for (const auto& seat : seats_) {
    if (seat->is_at_work()) seat->memory += (memory_load_ - before) / static_cast<double>(at_work);
  }
}

void Scheduler::relieve_memory() {
  if (memory_load_ <= tolerated_load_) return;
  const Situation now = situation();
  Seat* largest = nullptr;
  int ready = 0;
  for (const auto& seat : seats_) {
    if (seat->state == Seat::State::Gone || seat->is_dismissed || !seat->claim.is_ready(now))
      continue;
    ++ready;
    if (seat->thread.joinable() && (largest == nullptr || seat->memory > largest->memory))
      largest = seat.get();
  }
  if (largest == nullptr || ready == 1) return;
  tolerated_load_ = memory_load_ + further_load;
  largest->share.note = "memory ran short, and it had taken most";
  dismiss(*largest);
}

void Scheduler::dismiss(Seat& seat) {
  seat.is_dismissed = true;
  seat.worker->interrupt();
  seat.woken.notify_one();
}

void Scheduler::finish() {
  {
    const std::scoped_lock lock(mutex_);
    is_finished_ = true;
    for (const auto& seat : seats_) dismiss(*seat);
  }
  for (const auto& seat : seats_) {
    if (seat->thread.joinable()) seat->thread.join();
  }
}

std::exception_ptr Scheduler::first_error() const {
  const std::scoped_lock lock(mutex_);
  return first_error_;
}

Outcome Scheduler::outcome() const {
  const std::atomic<bool> never = false;
  Budget sum({}, never);
  std::vector<SearchShare> neighbourhoods;
  for (const auto& seat : seats_) {
    sum.spend(seat->outcome.statistics);
    sum.statistics().restarts += seat->outcome.statistics.restarts;
    for (const SearchShare& part : seat->outcome.neighbourhoods) {
      auto whole = std::ranges::find(neighbourhoods, part.name, &SearchShare::name);
      if (whole == neighbourhoods.end()) whole = neighbourhoods.insert(whole, {part.name});
      whole->time += part.time;
      whole->gain += part.gain;
      whole->improvements += part.improvements;
    }
  }
  return {last_reason_, sum.statistics(), std::move(neighbourhoods)};
}

std::vector<SearchShare> Scheduler::shares() const {
  std::vector<SearchShare> shares;
  for (const auto& seat : seats_) shares.emplace_back(seat->share).time = seat->claim.time_used();
  return shares;
}

}  // namespace nanozinc::search
