#pragma once

#include "store/term.hpp"

namespace nanozinc::engine {

template <typename Number>
struct LinearTerm {
  Number coefficient;
  VarId var;
};

}  // namespace nanozinc::engine
