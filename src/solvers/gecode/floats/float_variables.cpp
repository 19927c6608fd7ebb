#include "floats/float_variables.hpp"

#include "restarts/recorder.hpp"

namespace nanozinc::gecode {

gc::FloatVar new_float(gc::Space& home, double min, double max) { return {home, min, max}; }

void restrict_float(gc::Space& home, gc::FloatVar variable, gc::FloatRelType relation,
                    double bound) {
  gc::rel(home, variable, relation, bound);
}

void watch(gc::Space& home, gc::Float::FloatView view, Remembered& value, std::mutex& mutex) {
  record(home, view, value, mutex);
}

}  // namespace nanozinc::gecode
