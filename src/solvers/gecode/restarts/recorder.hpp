// The last value that a variable had in a search, for `last_val` and `complete`.
#pragma once

#include <mutex>
#include <variant>

#include "model.hpp"

namespace nanozinc::gecode {

using Remembered = std::variant<std::monostate, int, double, gc::IntSet>;

inline int value_of(gc::Int::IntView view) { return view.val(); }
inline double value_of(gc::Float::FloatView view) { return view.min(); }
inline gc::IntSet value_of(gc::Set::SetView view) {
  gc::Set::GlbRanges<gc::Set::SetView> members(view);
  return gc::IntSet(members);
}

/// Notes a variable's value the moment that it has one. It does so from an advisor, since a
/// propagator may not get its turn before the space fails.
template <typename View>
class Recorder : public gc::Propagator {
 public:
  Recorder(gc::Space& home, View view, Remembered& value, std::mutex& mutex)
      : Propagator(home), council_(home), value_(value), mutex_(mutex) {
    (void)new (home) Advisor(home, *this, council_, view);
  }
  Recorder(gc::Space& home, Recorder& original)
      : Propagator(home, original), value_(original.value_), mutex_(original.mutex_) {
    council_.update(home, original.council_);
  }

  gc::Propagator* copy(gc::Space& home) override { return new (home) Recorder(home, *this); }
  gc::PropCost cost(const gc::Space&, const gc::ModEventDelta&) const override {
    return gc::PropCost::unary(gc::PropCost::LO);
  }
  void reschedule(gc::Space&) override {}

  gc::ExecStatus advise(gc::Space& home, gc::Advisor& advisor, const gc::Delta&) override {
    auto& watcher = static_cast<Advisor&>(advisor);
    if (!watcher.view().assigned()) return gc::ES_FIX;
    const std::lock_guard lock(mutex_);
    value_ = value_of(watcher.view());
    return home.ES_NOFIX_DISPOSE(council_, watcher);
  }
  gc::ExecStatus propagate(gc::Space& home, const gc::ModEventDelta&) override {
    return home.ES_SUBSUMED(*this);
  }
  std::size_t dispose(gc::Space& home) override {
    council_.dispose(home);
    Propagator::dispose(home);
    return sizeof(*this);
  }

 private:
  using Advisor = gc::ViewAdvisor<View>;

  gc::Council<Advisor> council_;
  Remembered& value_;
  std::mutex& mutex_;
};

template <typename View>
void record(gc::Space& home, View view, Remembered& value, std::mutex& mutex) {
  if (view.assigned()) {
    value = value_of(view);
  } else {
    (void)new (home) Recorder<View>(home, view, value, mutex);
  }
}

/// These set the value, under the mutex, whenever this space or a copy fixes the variable.
inline void watch(gc::Space& home, gc::Int::IntView view, Remembered& value, std::mutex& mutex) {
  record(home, view, value, mutex);
}
void watch(gc::Space& home, gc::Float::FloatView view, Remembered& value, std::mutex& mutex);
void watch(gc::Space& home, gc::Set::SetView view, Remembered& value, std::mutex& mutex);

}  // namespace nanozinc::gecode
