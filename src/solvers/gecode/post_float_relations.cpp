// Comparisons of floats. Gecode works on intervals, and takes a strict inequality to hold when its
// sides are equal. So sides count as different only if they are further apart than rounding.
#include <algorithm>
#include <cmath>

#include "posting.hpp"

namespace nanozinc::gecode {
namespace {

/// Turns a condition off once a value has to lie within the range. Narrowing the value would be
/// stronger, but round a cycle it would creep on by the range's width, past any time limit.
class OffWithin : public gc::MixBinaryPropagator<gc::Float::FloatView, gc::Float::PC_FLOAT_BND,
                                                 gc::Int::BoolView, gc::Int::PC_BOOL_NONE> {
 public:
  OffWithin(gc::Space& home, gc::FloatVar value, gc::BoolVar condition, FloatRange range)
      : MixBinaryPropagator(home, value, condition), range_(range) {}
  OffWithin(gc::Space& home, OffWithin& original)
      : MixBinaryPropagator(home, original), range_(original.range_) {}

  gc::Propagator* copy(gc::Space& home) override { return new (home) OffWithin(home, *this); }

  gc::ExecStatus propagate(gc::Space& home, const gc::ModEventDelta& /*changes*/) override {
    if (x0.max() < range_.min || x0.min() > range_.max) return home.ES_SUBSUMED(*this);
    if (x0.min() < range_.min || x0.max() > range_.max) return gc::ES_FIX;
    return gc::me_failed(x1.zero(home)) ? gc::ES_FAILED : home.ES_SUBSUMED(*this);
  }

 private:
  FloatRange range_;
};

/// The sum of the terms, against a bound.
class FloatRelation {
 public:
  FloatRelation(Model& home, const gc::FloatValArgs& coefficients,
                const gc::FloatVarArgs& variables, double bound)
      : home_(home), coefficients_(coefficients), variables_(variables), bound_(bound) {
    // Wide bounds say little about the size of the values in a solution.
    constexpr double usual_size = 1e3;
    double size = std::abs(bound);
    for (int i = 0; i < variables_.size(); ++i) {
      const double largest = std::max(-variables_[i].min(), variables_[i].max());
      size += std::abs(coefficients_[i].med()) * std::min(largest, usual_size);
    }
    margin_ = std::max(size * 1e-13, 1e-300);
    needs_check_ = std::count_if(variables_.begin(), variables_.end(),
                                 [](const gc::FloatVar& each) { return !each.assigned(); }) > 1;
  }

  /// Posts that the relation holds wherever the condition is `when`.
  void require(gc::FloatRelType relation, const gc::BoolVar& condition, bool when) {
    const gc::BoolVar on = when ? condition : gc::BoolVar(home_, 0, 1);
    if (!when) gc::rel(home_, on, gc::IRT_NQ, condition);
    const double step = needs_check_ ? 0 : margin_;
    switch (relation) {
      case gc::FRT_LE:
        imply(gc::FRT_LQ, bound_ - step, on);
        return keep_out_of({bound_ - margin_, HUGE_VAL}, on);
      case gc::FRT_GR:
        imply(gc::FRT_GQ, bound_ + step, on);
        return keep_out_of({-HUGE_VAL, bound_ + margin_}, on);
      case gc::FRT_NQ: return require_difference(on);
      default: return imply(relation, bound_, on);
    }
  }

 private:
  void imply(gc::FloatRelType relation, double bound, const gc::BoolVar& on) {
    if (on.one()) {
      gc::linear(home_, coefficients_, variables_, relation, gc::FloatVal(bound));
    } else {
      gc::linear(home_, coefficients_, variables_, relation, gc::FloatVal(bound), gc::imp(on));
    }
  }

  void require_difference(const gc::BoolVar& on) {
    const gc::BoolVar below = home_.all.bools.emplace_back(home_, 0, 1);
    const gc::BoolVar above = home_.all.bools.emplace_back(home_, 0, 1);
    gc::rel(home_, below, gc::BOT_OR, above, on);
    require(gc::FRT_LE, below, true);
    require(gc::FRT_GR, above, true);
  }
  void keep_out_of(FloatRange range, const gc::BoolVar& on) {
    if (home_.failed() || !needs_check_) return;
    gc::FloatVal reach(0);
    for (int i = 0; i < variables_.size(); ++i) reach += coefficients_[i] * variables_[i].domain();
    const gc::FloatVar sum(home_, reach.min(), reach.max());
    gc::linear(home_, coefficients_, variables_, gc::FRT_EQ, sum);
    if (!home_.failed()) (void)new (home_) OffWithin(home_, sum, on, range);
  }

  Model& home_;
  gc::FloatValArgs coefficients_;
  gc::FloatVarArgs variables_;
  double bound_;
  double margin_;
  /// With two open variables it may be part of a cycle, so the margin is checked and not
  /// propagated.
  bool needs_check_;
};

gc::FloatRelType opposite_of(gc::FloatRelType relation) {
  switch (relation) {
    case gc::FRT_EQ: return gc::FRT_NQ;
    case gc::FRT_NQ: return gc::FRT_EQ;
    case gc::FRT_LQ: return gc::FRT_GR;
    default: return gc::FRT_GQ;
  }
}

/// A comparison of intervals may stay undecided, so it gets no more than the half that is needed.
void post_halves(Call& call, FloatRelation sides, gc::FloatRelType relation) {
  if (call.form == Call::Form::Plain) return sides.require(relation, {call.home, 1, 1}, true);
  const gc::BoolVar truth = call.reify().var();
  const Reification needed =
      call.form == Call::Form::Implied ? Reification::Implies : call.constraint.reification();
  if (needed != Reification::ImpliedBy) sides.require(relation, truth, true);
  if (needed != Reification::Implies) sides.require(opposite_of(relation), truth, false);
}

template <gc::FloatRelType relation>
void compare_floats(Call& call) {
  gc::FloatValArgs difference;
  difference << gc::FloatVal(1) << gc::FloatVal(-1);
  post_halves(call, {call.home, difference, {call.float_var(0), call.float_var(1)}, 0}, relation);
}

template <gc::FloatRelType relation>
void float_linear(Call& call) {
  gc::FloatValArgs coefficients;
  for (const FlatTerm coefficient : call[0]) coefficients << gc::FloatVal(coefficient.as_float());
  post_halves(call, {call.home, coefficients, call.float_vars(1), call[2].as_float()}, relation);
}

constexpr Posting float_relation_postings[] = {
    {"float_eq", compare_floats<gc::FRT_EQ>, reifiable},
    {"float_ne", compare_floats<gc::FRT_NQ>, reifiable},
    {"float_le", compare_floats<gc::FRT_LQ>, reifiable},
    {"float_lt", compare_floats<gc::FRT_LE>, reifiable},
    {"float_lin_eq", float_linear<gc::FRT_EQ>, reifiable},
    {"float_lin_ne", float_linear<gc::FRT_NQ>, reifiable},
    {"float_lin_le", float_linear<gc::FRT_LQ>, reifiable},
    {"float_lin_lt", float_linear<gc::FRT_LE>, reifiable},
};

}  // namespace

std::span<const Posting> float_relations() { return float_relation_postings; }

}  // namespace nanozinc::gecode
