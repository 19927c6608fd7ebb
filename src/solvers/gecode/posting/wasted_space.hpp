// Reasoning for rectangles that fill nearly all of the box that they can lie in. Gecode's
// `nooverlap` sees a hole that nothing can fill only once the last rectangle finds no place.
#pragma once

#include "model.hpp"

namespace nanozinc::gecode {

/// The rectangles along one axis.
struct Spans {
  gc::IntVarArgs starts;
  gc::IntArgs lengths;
};

/// Posts constraints that follow from the rectangles' being apart, if the packing is tight.
void limit_wasted_space(Model& home, const Spans& across, const Spans& down);

}  // namespace nanozinc::gecode
