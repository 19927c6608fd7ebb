// Runs Gecode's search engines.
#pragma once

#include <nanozinc/backend.hpp>

#include "translation.hpp"

namespace nanozinc::gecode {

/// Uses up the translation.
SearchEnd run_search(Translation translation, Search& search);

}  // namespace nanozinc::gecode
