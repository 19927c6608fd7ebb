// All that the other folders need of Gecode's library for floats. See integers_only.cpp.
#pragma once

#include "model.hpp"

namespace nanozinc::gecode {

gc::FloatVar new_float(gc::Space& home, double min, double max);
void restrict_float(gc::Space& home, gc::FloatVar variable, gc::FloatRelType relation,
                    double bound);

}  // namespace nanozinc::gecode
