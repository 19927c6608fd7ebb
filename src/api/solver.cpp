#include <nanozinc/solver.hpp>

#include <algorithm>

#include "api/change_feed.hpp"
#include "api/flat_access.hpp"
#include "api/range_proof.hpp"
#include "api/rewriter.hpp"
#include "api/search_state.hpp"

namespace nanozinc {
namespace engine {

namespace {

/// While it lives, the interpreter gives up when the search is told to stop.
class StopCheck {
 public:
  StopCheck(Host& host, const SearchState& search) : host_(host), before_(host.poll) {
    host.poll = [this, &search] {
      if (search.demanded_stop() != StopReason::None)
        throw InterruptedError("the solve was stopped");
      if (before_) before_();
    };
  }
  ~StopCheck() { host_.poll = std::move(before_); }
  StopCheck(const StopCheck&) = delete;

 private:
  Host& host_;
  std::function<void()> before_;
};

}  // namespace

/// Keeps a back end in step with an instance, at the back end's level.
class SolverState : public ScopeObserver {
 public:
  SolverState(InstanceState& instance, std::unique_ptr<Backend> backend)
      : instance_(instance.shared_from_this()),
        backend_(std::move(backend)),
        repertoire_(*backend_) {
    if (backend_->level() == SolverLevel::Incremental) feed_.emplace(instance);
  }

  const Backend& backend() const { return *backend_; }
  std::atomic<bool>& interrupted() { return interrupted_; }

  Result solve(const SolveOptions& options) {
    const InstanceState::Solving solving(*instance_);
    SearchState search(*instance_, *backend_, options, interrupted_);
    std::optional<Rewriter> rewriter;
    try {
      const StopCheck check(instance_->runtime().host, search);
      if (feed_) {
        catch_up();
      } else {
        rewriter.emplace(*instance_, repertoire_).rewrite_all();
        has_wide_variable_ = false;
        if (!instance_->store().failed()) apply(whole_program(*instance_), has_wide_variable_);
      }
    } catch (const InterruptedError&) {
      if (search.demanded_stop() == StopReason::None) throw;
      // The search will not begin, and must not see what is half rewritten.
      rewriter.reset();
    }

    Result result = search.run();
    interrupted_ = false;
    if ((has_wide_variable_ || rewrote_to_wide_variable_) && needs_range_proof(result, search)) {
      if (rewrote_to_wide_variable_) rewriter.emplace(*instance_, repertoire_).rewrite_all();
      require_proof_beyond_range(*instance_, *backend_, search.best_objective());
    }
    return result;
  }

  /// Gives the back end a state for the scope that the pop will return to.
  void before_push() override {
    if (is_behind_) return;
    try {
      catch_up();
    } catch (const Error&) {
      // The next solve meets the error again, and is the one to report it.
    }
  }

 private:
  void catch_up() {
    const bool was_behind = std::exchange(is_behind_, true);
    ChangeSet& changes = feed_->take();
    if (was_behind || (has_wide_variable_ && removes_wide_variable(changes))) {
      feed_->start_over();
      has_wide_variable_ = rewrote_to_wide_variable_ = false;
      feed_->take();
    }
    std::vector<ConstraintId> lacking = split_off_lacking(changes);
    apply(changes, has_wide_variable_);
    if (!lacking.empty()) apply_rewritten(std::move(lacking));
    is_behind_ = false;
  }

  /// A definition that the back end has cut down to its range does harm if it is kept.
  bool removes_wide_variable(const ChangeSet& changes) const {
    const Store& store = instance_->store();
    return std::any_of(changes.removed_variables.begin(), changes.removed_variables.end(),
                       [&](std::uint32_t index) {
                         const VarId var(index);
                         return exceeds(store, var, backend_->integer_range()) &&
                                store.bounds(var).size() < infinity;
                       });
  }

  /// The back end keeps the outcome of the rewriting, though the instance takes it back.
  void apply_rewritten(std::vector<ConstraintId> lacking) {
    Store& store = instance_->store();
    Rewriter rewriter(*instance_, repertoire_);
    // A definition that falls out of use here may be used by a later call, so it must reach the
    // back end all the same.
    for (const ConstraintId id : lacking) {
      if (const VarId defined = store.defined_by(id); defined.valid()) {
        store.pin(defined, store.make_string("_kept"));
      }
    }
    while (!lacking.empty()) {
      rewriter.count_generation(lacking.front());
      std::vector<ConstraintId> kept;
      for (const ConstraintId id : lacking) {
        if (!store.failed() && store.is_live(id) && !rewriter.rewrite(id)) kept.push_back(id);
      }
      instance_->builder().propagate();
      ChangeSet& changes = feed_->take_for_good();
      lacking = split_off_lacking(changes);
      for (const ConstraintId id : kept) {
        if (changes.failed || !store.is_live(id)) continue;
        changes.new_constraints.push_back(
            FlatAccess::constraint(FlatAccess::origin(*instance_), id));
      }
      apply(changes, rewrote_to_wide_variable_);
    }
  }

  std::vector<ConstraintId> split_off_lacking(ChangeSet& changes) {
    std::vector<ConstraintId> lacking;
    std::erase_if(changes.new_constraints, [&](const FlatConstraint& constraint) {
      if (repertoire_.is_native(constraint)) return false;
      lacking.emplace_back(constraint.index());
      return true;
    });
    return lacking;
  }

  void apply(const ChangeSet& changes, bool& has_wide_variable) {
    if (changes.empty()) return;
    const nanozinc::IntRange range = backend_->integer_range();
    for (const FlatVariable& variable : changes.new_variables) {
      has_wide_variable |= exceeds(instance_->store(), VarId(variable.index()), range);
    }
    backend_->apply(changes);
  }

  static bool needs_range_proof(const Result& result, const SearchState& search) {
    // Nothing improves on an objective that is fixed.
    if (result.status == Status::Optimal) return !search.best_objective().is(Kind::None);
    return result.status == Status::Exhausted || result.status == Status::Unsatisfiable;
  }

  std::shared_ptr<InstanceState> instance_;
  std::unique_ptr<Backend> backend_;
  Repertoire repertoire_;
  /// Only at the incremental level.
  std::optional<ChangeFeed> feed_;
  /// A throw has left the back end's state unknown.
  bool is_behind_ = false;
  /// Whether the back end was given a variable beyond its range: the instance's, or a rewriting's.
  bool has_wide_variable_ = false;
  bool rewrote_to_wide_variable_ = false;
  std::atomic<bool> interrupted_ = false;
};

}  // namespace engine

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

Result Solver::solve(const SolveOptions& options) { return state_of(state_).solve(options); }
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
  constexpr std::string_view names[] = {"none",       "solution limit", "time limit", "node limit",
                                        "fail limit", "callback",       "interrupt",  "incomplete"};
  return names[static_cast<int>(reason)];
}

}  // namespace nanozinc
