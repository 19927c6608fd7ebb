#include "model.hpp"

#include <algorithm>
#include <cmath>

#include "floats/float_variables.hpp"

namespace nanozinc::gecode {

double Model::objective_value() const {
  if (!objective.ints.empty()) return objective.ints[0].val();
  return objective.floats.empty() ? 0 : objective.floats[0].min();
}

void Model::improve_on(double value) {
  if (failed()) return;
  const bool downwards = goal == Goal::Minimize;
  if (!objective.ints.empty()) {
    gc::Int::IntView view(objective.ints[0]);
    const auto bound = static_cast<long long>(std::clamp(value, -0x1p40, 0x1p40));
    if (gc::me_failed(downwards ? view.le(*this, bound) : view.gr(*this, bound))) fail();
  } else if (!objective.floats.empty()) {
    // Rounding makes smaller gains meaningless.
    const double step = 1e-9 * std::max(1.0, std::abs(value));
    const double bound = downwards ? value - step : value + step;
    if (!std::isfinite(bound)) return fail();
    float_bound = bound;
    restrict_float(*this, objective.floats[0], downwards ? gc::FRT_LQ : gc::FRT_GQ, bound);
  } else {
    fail();
  }
}

}  // namespace nanozinc::gecode
