// Choice points and the undo log.
#pragma once

#include <vector>

#include "support/handle.hpp"
#include "trail/arena.hpp"

namespace nanozinc::engine {

using ObserverId = Handle<struct ObserverTag>;

/// One log of old states, read backwards by `pop` and forwards by observers.
///
/// A mark is a choice point or an observer's look. It holds an Extent, the sizes of the owner's
/// arrays at the time. What lies beyond the newest extent needs no entry, since a pop truncates it
/// and an observer sees it as new. So nothing is logged before the first mark.
template <typename Entry, typename Extent>
class Trail {
 public:
  struct Mark {
    Extent extent{};
    std::uint32_t position = 0;
    /// How many choice points lie before it.
    std::size_t depth = 0;
    /// Orders the marks. Time 0 is the empty program.
    std::uint64_t time = 0;
  };

  /// The looks that an observer has lost since its last one: from the top of its stack by pops,
  /// and then from under the top by merges.
  struct LostLooks {
    std::size_t undone = 0;
    std::size_t superseded = 0;
  };

  std::size_t depth() const { return choice_points_.size(); }
  std::uint32_t size() const { return log_.size(); }
  const Mark& newest_mark() const { return newest_; }
  const Mark& choice_point() const { return choice_points_.back(); }
  std::span<const Mark> choice_points() const { return choice_points_; }
  std::span<const Entry> since(const Mark& mark) const { return from(mark.position); }
  std::span<const Entry> from(std::uint32_t position) const { return log_.from(position); }

  /// Makes an entry in its place in the log.
  template <typename... Parts>
  [[gnu::always_inline]] void record(const Parts&... parts) {
    std::construct_at(log_.extend(1), parts...);
  }

  void push(const Extent& now) { newest_ = choice_points_.emplace_back(mark(now)); }

  /// Hands the entries of the scope to `undo`, newest first. Returns the extent to truncate to.
  template <typename Undo>
  Extent pop(Undo undo) {
    const Mark target = choice_point();
    for (std::uint32_t position = log_.size(); position > target.position;) undo(log_[--position]);
    log_.truncate(target.position);
    choice_points_.pop_back();
    for (Observer& observer : observers_) {
      if (observer.looks.empty() || observer.looks.back().depth <= depth()) continue;
      observer.looks.pop_back();
      observer.lost = {.undone = observer.lost.undone + observer.lost.superseded + 1};
    }
    marks_changed();
    return target.extent;
  }

  /// Closes the newest choice point and keeps its changes.
  void merge() {
    choice_points_.pop_back();
    for (Observer& observer : observers_) {
      std::vector<Mark>& looks = observer.looks;
      if (looks.empty() || looks.back().depth <= depth()) continue;
      looks.back().depth = depth();
      if (looks.end()[-2].depth < depth()) continue;
      looks.erase(looks.end() - 2);
      ++observer.lost.superseded;
    }
    marks_changed();
  }

  /// A new observer has seen the empty program.
  ObserverId attach() {
    std::size_t slot = 0;
    while (slot < observers_.size() && !observers_[slot].looks.empty()) ++slot;
    if (slot == observers_.size()) observers_.emplace_back();
    observers_[slot].looks.emplace_back();
    return ObserverId(slot);
  }
  void detach(ObserverId id) {
    observers_[id.index()] = {};
    marks_changed();
  }
  /// The newest look that no pop has undone.
  const Mark& last_look(ObserverId id) const { return observers_[id.index()].looks.back(); }
  LostLooks lost_looks(ObserverId id) const { return observers_[id.index()].lost; }
  /// The new look replaces the last one, unless a pop could return to that.
  void look(ObserverId id, const Extent& now) {
    Observer& observer = observers_[id.index()];
    if (observer.looks.back().depth == depth()) observer.looks.pop_back();
    observer.looks.push_back(mark(now));
    observer.lost = {};
    marks_changed();
  }

 private:
  struct Observer {
    /// At most one for each depth, and one for depth 0. Empty once detached.
    std::vector<Mark> looks;
    LostLooks lost;
  };

  Mark mark(const Extent& now) { return {now, log_.size(), depth(), ++clock_}; }

  void marks_changed() {
    if (choice_points_.empty()) drop_unneeded_entries();
    newest_ = choice_points_.empty() ? Mark{} : choice_point();
    for (const Observer& observer : observers_) {
      if (!observer.looks.empty() && observer.looks.back().time > newest_.time) {
        newest_ = observer.looks.back();
      }
    }
  }

  void drop_unneeded_entries() {
    std::uint32_t unneeded = log_.size();
    for (const Observer& observer : observers_) {
      if (!observer.looks.empty() && observer.looks.back().time != 0) {
        unneeded = std::min(unneeded, observer.looks.back().position);
      }
    }
    if (unneeded < log_.size() - unneeded) return;  // Moving the rest would cost too much.
    log_.drop_front(unneeded);
    for (Observer& observer : observers_) {
      for (Mark& look : observer.looks) look.position -= std::min(look.position, unneeded);
    }
  }

  Arena<Entry> log_;
  std::vector<Mark> choice_points_;
  std::vector<Observer> observers_;
  Mark newest_;
  std::uint64_t clock_ = 0;
};

}  // namespace nanozinc::engine
