#include "posting/wasted_space.hpp"

#include <algorithm>
#include <vector>

namespace nanozinc::gecode {
namespace {

/// A packing is tight if no more than one part in so many of its box stays empty.
constexpr std::int64_t tightness = 20;
/// A propagation takes time by the square of their number.
constexpr int most_rectangles = 200;
/// Gecode's `cumulative` multiplies the capacity, the horizon and the number of tasks.
constexpr std::int64_t longest_side = 1 << 20;

/// The box as one axis sees it: the stretch from `begin` up to `end`, and its other side.
struct Strip {
  int begin = 0;
  int end = 0;
  int breadth = 0;
  /// The area that no rectangle covers.
  std::int64_t slack = 0;
};

/// Where all the rectangles that can reach a place are too thin to fill it, the rest is wasted.
/// That may not add up to more than the slack.
class WastedSpace : public gc::NaryPropagator<gc::Int::IntView, gc::Int::PC_INT_BND> {
 public:
  WastedSpace(gc::Space& home, gc::ViewArray<gc::Int::IntView>& starts, const gc::IntArgs& lengths,
              const gc::IntArgs& breadths, Strip strip)
      : NaryPropagator(home, starts), lengths_(lengths), breadths_(breadths), strip_(strip) {
    home.notice(*this, gc::AP_DISPOSE);
  }
  WastedSpace(gc::Space& home, WastedSpace& original)
      : NaryPropagator(home, original),
        lengths_(original.lengths_),
        breadths_(original.breadths_),
        strip_(original.strip_) {}

  gc::Propagator* copy(gc::Space& home) override { return new (home) WastedSpace(home, *this); }
  std::size_t dispose(gc::Space& home) override {
    home.ignore(*this, gc::AP_DISPOSE);
    std::destroy_at(&lengths_);
    std::destroy_at(&breadths_);
    NaryPropagator::dispose(home);
    return sizeof(*this);
  }

  gc::ExecStatus propagate(gc::Space& home, const gc::ModEventDelta&) override {
    if (x.assigned()) return home.ES_SUBSUMED(*this);
    const std::vector<Stretch> profile = greatest_profile();
    std::int64_t slack = strip_.slack;
    for (const Stretch& stretch : profile)
      slack -= shortfall(stretch.reach) * (stretch.end - stretch.begin);
    if (slack < 0) return gc::ES_FAILED;
    for (int i = 0; i < x.size(); ++i) {
      if (!x[i].assigned() && !cover_needs(home, i, profile, slack)) return gc::ES_FAILED;
    }
    return gc::ES_NOFIX;
  }

 private:
  struct Stretch {
    int begin;
    int end;
    /// The breadths of all that can lie there.
    std::int64_t reach;
  };

  std::int64_t shortfall(std::int64_t reach) const {
    return std::max<std::int64_t>(0, strip_.breadth - reach);
  }

  std::vector<Stretch> greatest_profile() const {
    std::vector<std::pair<int, int>> steps{{strip_.end, 0}};
    for (int i = 0; i < x.size(); ++i) {
      steps.emplace_back(x[i].min(), breadths_[i]);
      steps.emplace_back(x[i].max() + lengths_[i], -breadths_[i]);
    }
    std::ranges::sort(steps);
    std::vector<Stretch> profile;
    int at = strip_.begin;
    std::int64_t reach = 0;
    for (const auto& [place, step] : steps) {
      if (place > at) profile.push_back({std::exchange(at, place), place, reach});
      reach += step;
    }
    return profile;
  }

  /// The rectangle must cover each place that would waste too much without it.
  bool cover_needs(gc::Space& home, int i, const std::vector<Stretch>& profile,
                   std::int64_t slack) {
    const int begin = x[i].min();
    const int end = x[i].max() + lengths_[i];
    return std::ranges::all_of(profile, [&](const Stretch& stretch) {
      const bool is_needed =
          begin <= stretch.begin && stretch.end <= end &&
          shortfall(stretch.reach - breadths_[i]) - shortfall(stretch.reach) > slack;
      return !is_needed || (!gc::me_failed(x[i].lq(home, stretch.begin)) &&
                            !gc::me_failed(x[i].gq(home, stretch.end - lengths_[i])));
    });
  }

  gc::IntSharedArray lengths_;
  gc::IntSharedArray breadths_;
  Strip strip_;
};

/// From the first place that a rectangle can cover to just behind the last.
IntRange extent_of(const Spans& spans) {
  IntRange extent{INT64_MAX, INT64_MIN};
  for (int i = 0; i < spans.starts.size(); ++i) {
    extent.min = std::min<std::int64_t>(extent.min, spans.starts[i].min());
    extent.max = std::max(extent.max, std::int64_t{spans.starts[i].max()} + spans.lengths[i]);
  }
  return extent;
}

void post_along(Model& home, const Spans& spans, const gc::IntArgs& breadths, Strip strip) {
  gc::cumulative(home, strip.breadth, spans.starts, spans.lengths, breadths, gc::IPL_BASIC);
  if (home.failed()) return;
  gc::ViewArray<gc::Int::IntView> starts(home, spans.starts);
  (void)new (home) WastedSpace(home, starts, spans.lengths, breadths, strip);
}

}  // namespace

void limit_wasted_space(Model& home, const Spans& across, const Spans& down) {
  const int count = across.starts.size();
  if (home.failed() || count < 2 || count > most_rectangles) return;
  const IntRange columns = extent_of(across);
  const IntRange rows = extent_of(down);
  const std::int64_t width = columns.max - columns.min;
  const std::int64_t height = rows.max - rows.min;
  if (width > longest_side || height > longest_side) return;
  std::int64_t slack = width * height;
  for (int i = 0; i < count; ++i) {
    if (across.lengths[i] == 0 || down.lengths[i] == 0) return;
    slack -= std::int64_t{across.lengths[i]} * down.lengths[i];
  }
  if (slack < 0) return home.fail();
  if (slack * tightness > width * height) return;

  const auto strip_of = [slack](IntRange extent, std::int64_t breadth) {
    return Strip{static_cast<int>(extent.min), static_cast<int>(extent.max),
                 static_cast<int>(breadth), slack};
  };
  post_along(home, across, down.lengths, strip_of(columns, height));
  if (!home.failed()) post_along(home, down, across.lengths, strip_of(rows, width));
}

}  // namespace nanozinc::gecode
