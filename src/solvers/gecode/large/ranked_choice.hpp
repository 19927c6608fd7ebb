// The brancher behind `branch_by_rank`, for each type of variable.
#pragma once

#include <type_traits>

#include "large/ranking.hpp"
#include "large/timetable.hpp"
#include "model.hpp"

namespace nanozinc::gecode::ranked {

using gc::Int::BoolView;
using gc::Int::IntView;
using gc::Set::SetView;

// Merits. The greatest is chosen, and without one the variables are taken in their order.

template <typename View>
using Merit = double (*)(View);

inline double size_of(IntView x) { return x.size(); }
inline double size_of(BoolView) { return 1; }
inline double size_of(SetView x) { return x.unknownSize(); }

inline IntRange open_range(IntView x) { return {x.min(), x.max()}; }
inline IntRange open_range(SetView x) {
  gc::Set::UnknownRanges<SetView> range(x);
  IntRange whole{range.min(), range.max()};
  for (; range(); ++range) whole.max = range.max();
  return whole;
}

template <typename View>
double failures_by_size(View x) {
  return x.afc() / size_of(x);
}

template <typename View>
double degree_of(View x) {
  return x.degree();
}

/// For the selections that integers and sets share.
template <typename View, typename Selection>
Merit<View> merit_for(const Selection& selection) {
  switch (selection.select()) {
    case Selection::SEL_SIZE_MIN: return [](View x) { return -size_of(x); };
    case Selection::SEL_SIZE_MAX: return [](View x) { return size_of(x); };
    case Selection::SEL_MIN_MIN:
      return [](View x) { return -static_cast<double>(open_range(x).min); };
    case Selection::SEL_MAX_MIN:
      return [](View x) { return -static_cast<double>(open_range(x).max); };
    case Selection::SEL_MAX_MAX:
      return [](View x) { return static_cast<double>(open_range(x).max); };
    case Selection::SEL_DEGREE_MAX: return degree_of<View>;
    case Selection::SEL_AFC_SIZE_MAX:
    case Selection::SEL_ACTION_SIZE_MAX: return failures_by_size<View>;
    default: return nullptr;
  }
}

/// Tells a ranking which variables have changed. It never propagates.
template <typename View>
class RankKeeper : public gc::Propagator {
 public:
  RankKeeper(gc::Space& home, gc::ViewArray<View>& views) : Propagator(home), council_(home) {
    // It must not count among the failure counts of its variables.
    gpi().afc = 0;
    for (int i = 0; i < views.size(); ++i) {
      if (!views[i].assigned()) views[i].subscribe(home, *new (home) Watcher(home, *this, i));
    }
    home.notice(*this, gc::AP_DISPOSE);
  }
  RankKeeper(gc::Space& home, RankKeeper& original) : Propagator(home, original) {
    council_.update(home, original.council_);
  }
  /// While a space is copied, which Gecode does to its propagators before its branchers.
  RankKeeper* successor() const { return static_cast<RankKeeper*>(fwd()); }

  gc::Propagator* copy(gc::Space& home) override { return new (home) RankKeeper(home, *this); }
  gc::PropCost cost(const gc::Space&, const gc::ModEventDelta&) const override {
    return gc::PropCost::record();
  }
  void reschedule(gc::Space&) override {}
  gc::ExecStatus propagate(gc::Space&, const gc::ModEventDelta&) override { return gc::ES_FIX; }
  gc::ExecStatus advise(gc::Space&, gc::Advisor& advisor, const gc::Delta&) override {
    if (ranking) ranking->touch(static_cast<Watcher&>(advisor).position);
    return gc::ES_FIX;
  }
  std::size_t dispose(gc::Space& home) override {
    home.ignore(*this, gc::AP_DISPOSE);
    ranking.reset();
    Propagator::dispose(home);
    return sizeof(*this);
  }

  /// A copy starts without one. It is used only after a failure, which changes merits unseen.
  std::unique_ptr<Ranking> ranking;

 private:
  struct Watcher : gc::Advisor {
    Watcher(gc::Space& home, RankKeeper& owner, int position)
        : Advisor(home, owner, owner.council_), position(position) {}
    Watcher(gc::Space& home, Watcher& original)
        : Advisor(home, original), position(original.position) {}

    int position;
  };

  gc::Council<Watcher> council_;
};

/// A choice of one alternative, which takes away starts that a timetable has no room for.
struct Removal : gc::PosChoice {
  Removal(const gc::Brancher& brancher, int position, IntRange starts)
      : PosChoice(brancher, 1, position), starts(starts) {}

  IntRange starts;
};

template <typename View>
class RankedBrancher : public gc::Brancher {
 public:
  struct Order {
    Merit<View> merit = nullptr;
    /// Set for a random order.
    gc::Rnd random;
    /// Whether all the values of a variable are tried before the next is chosen.
    bool exhausts_variable = false;
  };
  using Values = gc::ValSelCommitBase<View, int>;

  template <typename Variables>
  RankedBrancher(gc::Space& home, const Variables& variables, const Order& order, Values* values)
      : Brancher(home), views_(home, variables), order_(order), values_(values) {
    home.notice(*this, gc::AP_DISPOSE);
  }
  RankedBrancher(gc::Space& home, RankedBrancher& original)
      : Brancher(home, original),
        order_(original.order_),
        values_(original.values_->copy(home)),
        keeper_(original.keeper_ != nullptr ? original.keeper_->successor() : nullptr),
        first_open_(original.first_open_),
        held_(original.held_) {
    views_.update(home, original.views_);
  }
  gc::Actor* copy(gc::Space& home) override { return new (home) RankedBrancher(home, *this); }
  std::size_t dispose(gc::Space& home) override {
    home.ignore(*this, gc::AP_DISPOSE);
    if (keeper_ != nullptr && !home.failed()) keeper_->ranking.reset();
    values_->dispose(home);
    order_.~Order();
    Brancher::dispose(home);
    return sizeof(*this);
  }

  bool status(const gc::Space&) const override {
    while (first_open_ < views_.size() && !is_open(first_open_)) ++first_open_;
    return first_open_ < views_.size();
  }

  const gc::Choice* choice(gc::Space& home) override {
    const int position = held_ >= 0 && is_open(held_) ? held_ : select(home);
    const View view = views_[position];
    const int value = values_->val(home, view, position);
    if constexpr (std::is_same_v<View, IntView>) {
      if (static_cast<Model&>(home).has_timetable) {
        for (const int start : {view.min(), view.max(), value}) {
          const auto starts = view.in(start) ? blocked_starts(view, start) : std::nullopt;
          if (starts) return new Removal(*this, position, *starts);
        }
      }
    }
    return new gc::PosValChoice<int>(*this, 2, position, value);
  }
  const gc::Choice* choice(const gc::Space&, gc::Archive&) override {
    throw gc::Exception("RankedBrancher", "choices are not archived");
  }

  gc::ExecStatus commit(gc::Space& home, const gc::Choice& choice, unsigned alternative) override {
    const int position = static_cast<const gc::PosChoice&>(choice).pos().pos;
    // The rivals' bounds are as stale as this one's were, so to choose again would mend them all.
    if (order_.exhausts_variable || choice.alternatives() == 1) held_ = position;
    if constexpr (std::is_same_v<View, IntView>) {
      if (choice.alternatives() == 1) {
        const IntRange starts = static_cast<const Removal&>(choice).starts;
        gc::Iter::Ranges::Singleton range(static_cast<int>(starts.min),
                                          static_cast<int>(starts.max));
        return outcome(views_[position].minus_r(home, range, false));
      }
    }
    return outcome(
        values_->commit(home, alternative, views_[position], position, value_of(choice)));
  }

  gc::NGL* ngl(gc::Space& home, const gc::Choice& choice, unsigned alternative) const override {
    if (choice.alternatives() == 1) return nullptr;
    const int position = static_cast<const gc::PosChoice&>(choice).pos().pos;
    return values_->ngl(home, alternative, views_[position], value_of(choice));
  }

 private:
  static gc::ExecStatus outcome(gc::ModEvent event) {
    return gc::me_failed(event) ? gc::ES_FAILED : gc::ES_OK;
  }
  static int value_of(const gc::Choice& choice) {
    return static_cast<const gc::PosValChoice<int>&>(choice).val();
  }

  bool is_open(int position) const { return !views_[position].assigned(); }

  int select(gc::Space& home) {
    if (order_.random) return draw();
    if (order_.merit == nullptr) return first_open_;
    const auto merit_of = [this](std::size_t position) {
      const int i = static_cast<int>(position);
      return is_open(i) ? order_.merit(views_[i]) : Ranking::none;
    };
    // Where failures come thick, a ranking would be thrown away before it had paid.
    constexpr int scans_before_ranking = 4;
    if (scans_ < scans_before_ranking) {
      ++scans_;
      std::pair best{merit_of(first_open_), first_open_};
      for (int i = first_open_ + 1; i < views_.size(); ++i) {
        if (const double merit = merit_of(i); merit > best.first) best = {merit, i};
      }
      return best.second;
    }
    if (keeper_ == nullptr) keeper_ = new (home) RankKeeper<View>(home, views_);
    if (!keeper_->ranking) keeper_->ranking = std::make_unique<Ranking>(views_.size(), merit_of);
    return static_cast<int>(keeper_->ranking->best(merit_of));
  }

  int draw() {
    const int candidates = views_.size() - first_open_;
    for (int tries = 0; tries < candidates; ++tries) {
      const int position = first_open_ + order_.random(candidates);
      if (is_open(position)) return position;
    }
    return first_open_;
  }

  gc::ViewArray<View> views_;
  Order order_;
  /// These two belong to the space.
  Values* values_;
  RankKeeper<View>* keeper_ = nullptr;
  mutable int first_open_ = 0;
  /// A variable that is branched on until it is fixed, or -1.
  int held_ = -1;
  int scans_ = 0;
};

template <typename Brancher, typename Variables, typename Selection>
void post_ranked(Model& home, const Variables& variables, const Selection& selection,
                 typename Brancher::Order order, typename Brancher::Values* values) {
  if (selection.select() == Selection::SEL_RND) order.random = selection.rnd();
  if (selection.decay() < 1) home.afc_decay(selection.decay());
  if (!home.failed()) (void)new (home) Brancher(home, variables, order, values);
}

}  // namespace nanozinc::gecode::ranked
