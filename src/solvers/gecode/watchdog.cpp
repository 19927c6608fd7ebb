#include "watchdog.hpp"

#include <algorithm>

namespace nanozinc::gecode {
namespace {

/// A narrower one is used up within a fraction of a second.
bool can_creep(gc::Int::IntView view) { return view.width() > 1U << 22U; }

/// It works by advisors, which no busy propagator can keep waiting.
class Watchdog : public gc::Propagator {
 public:
  Watchdog(gc::Space& home, std::span<const gc::IntVar> variables)
      : Propagator(home), council_(home) {
    for (const gc::Int::IntView view : variables) {
      if (can_creep(view)) (void)new (home) Advisor(home, *this, council_, view);
    }
  }
  Watchdog(gc::Space& home, Watchdog& original) : Propagator(home, original) {
    council_.update(home, original.council_);
  }

  gc::Propagator* copy(gc::Space& home) override { return new (home) Watchdog(home, *this); }
  gc::PropCost cost(const gc::Space&, const gc::ModEventDelta&) const override {
    return gc::PropCost::unary(gc::PropCost::LO);
  }
  void reschedule(gc::Space&) override {}

  gc::ExecStatus advise(gc::Space& home, gc::Advisor& advisor, const gc::Delta&) override {
    constexpr unsigned changes_between_checks = 1U << 14U;
    auto& watcher = static_cast<Advisor&>(advisor);
    if (!can_creep(watcher.view())) return home.ES_FIX_DISPOSE(council_, watcher);
    if (++changes_ % changes_between_checks != 0) return gc::ES_FIX;
    Alarm* const alarm = static_cast<Model&>(home).alarm;
    return alarm != nullptr && alarm->check() ? gc::ES_FAILED : gc::ES_FIX;
  }
  gc::ExecStatus propagate(gc::Space&, const gc::ModEventDelta&) override { return gc::ES_FIX; }
  std::size_t dispose(gc::Space& home) override {
    council_.dispose(home);
    Propagator::dispose(home);
    return sizeof(*this);
  }

 private:
  using Advisor = gc::ViewAdvisor<gc::Int::IntView>;

  gc::Council<Advisor> council_;
  unsigned changes_ = 0;
};

}  // namespace

void post_watchdog(Model& home, std::span<const gc::IntVar> variables) {
  if (std::any_of(variables.begin(), variables.end(), can_creep))
    (void)new (home) Watchdog(home, variables);
}

}  // namespace nanozinc::gecode
